package org.regrasp.backend.access;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.regrasp.backend.common.Rows;
import org.regrasp.signal.Keyword;
import org.regrasp.signal.Texts;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The first call of every service method. It reads roles from the database, so a change takes effect at once. */
@Component
public class Guard {
    /** {@code closed} is whether the study requires a second factor that the actor lacks. */
    private record Membership(Clearance clearance, boolean closed) {}

    private final JdbcClient db;

    Guard(JdbcClient db) {
        this.db = db;
    }

    /** The sites at which the actor has the permission. */
    public Scope study(Actor actor, StudyKey study, Permission permission) {
        Clearance clearance = clearance(actor, study);
        if (!clearance.may(permission)) {
            throw permission.denial();
        }
        return new Scope(clearance, clearance.sites(permission));
    }

    /** For what concerns all sites at once, which a role at one site does not allow. */
    public Scope wholeStudy(Actor actor, StudyKey study, Permission permission) {
        Scope scope = study(actor, study, permission);
        if (!scope.clearance().mayEverywhere(permission)) {
            throw new DeniedException("This concerns the whole study, and your role is limited to some of its sites.");
        }
        return scope;
    }

    public Subject participant(Actor actor, ParticipantKey key, Permission permission) {
        return reach(actor, key, permission, "");
    }

    /** Also holds the participant until the transaction ends, so that no withdrawal or transfer slips in between. */
    public Subject lockParticipant(Actor actor, ParticipantKey key, Permission permission) {
        return reach(actor, key, permission, " for no key update");
    }

    public void signedIn(Actor actor) {
        if (!db.sql("select exists (select from account where id = ? and active)")
                .param(actor.id())
                .query(Boolean.class)
                .single()) {
            throw new DeniedException("Your account has been deactivated.");
        }
    }

    public boolean isAdministrator(Actor actor) {
        return db.sql("select exists (select from role_grant g join account a on a.id = g.account_id"
                        + " where a.id = ? and a.active and g.role = 'admin')")
                .param(actor.id())
                .query(Boolean.class)
                .single();
    }

    public void administrator(Actor actor) {
        if (!isAdministrator(actor)) {
            throw new DeniedException("Only an administrator may do this.");
        }
    }

    /** The studies in which the actor has any role, by code, but for those that require a second factor which they lack. */
    public List<Clearance> studies(Actor actor) {
        return memberships(actor).stream()
                .filter(membership -> !membership.closed())
                .map(Membership::clearance)
                .toList();
    }

    /** All of them: a station asks for no code, since its own credential is the second factor. */
    public List<Clearance> studiesAtStation(Actor actor) {
        return memberships(actor).stream().map(Membership::clearance).toList();
    }

    private List<Membership> memberships(Actor actor) {
        signedIn(actor);
        return db.sql("""
                select code from study s
                where exists (select from role_grant where account_id = ? and coalesce(study_id, s.id) = s.id) order by code
                """).param(actor.id()).query((row, _) -> new StudyKey(row.getString("code"))).list().stream()
                .flatMap(study -> find(actor, study).stream())
                .toList();
    }

    private Subject reach(Actor actor, ParticipantKey key, Permission permission, String locking) {
        Clearance clearance = clearance(actor, key.study());
        Subject subject = db.sql(
                        "select id, code, site_id from participant where study_id = ? and lower(code) = lower(?) and site_id = any(?)"
                                + locking)
                .params(
                        clearance.studyId(),
                        searchable(key.code()),
                        new Scope(clearance, clearance.sites(Permission.VIEW_PARTICIPANTS)).siteIds())
                .query((row, _) -> {
                    UUID siteId = Rows.id(row, "site_id");
                    Site site = clearance.studySites().stream()
                            .filter(any -> any.id().equals(siteId))
                            .findFirst()
                            .orElseThrow();
                    return new Subject(
                            Rows.id(row, "id"), clearance.study().participant(row.getString("code")), site, clearance);
                })
                .optional()
                .orElseThrow(() -> new NotFoundException("Participant " + Texts.quoted(key.code())));
        if (!subject.allows(permission)) {
            throw permission.denial();
        }
        return subject;
    }

    private Clearance clearance(Actor actor, StudyKey study) {
        Membership membership =
                find(actor, study).orElseThrow(() -> new NotFoundException("Study " + Texts.quoted(study.code())));
        if (membership.closed()) {
            throw new SecondFactorNeededException(membership.clearance().study());
        }
        return membership.clearance();
    }

    private Optional<Membership> find(Actor actor, StudyKey study) {
        record Found(UUID id, String code, boolean practice, boolean closed, Set<Role> blinded) {}
        return db.sql("""
                select *, requires_second_factor and not exists (select from second_factor where account_id = ?) as closed
                from study where lower(code) = lower(?)
                """)
                .params(actor.id(), searchable(study.code()))
                .query((row, _) -> new Found(
                        Rows.id(row, "id"),
                        row.getString("code"),
                        row.getBoolean("practice"),
                        row.getBoolean("closed"),
                        Rows.texts(row, "blinded_roles").stream()
                                .map(role -> Keyword.parse(Role.class, role))
                                .collect(Collectors.toSet())))
                .optional()
                .map(found -> new Membership(
                        new Clearance(
                                found.id(),
                                new StudyKey(found.code()),
                                found.practice(),
                                sites(found.id()),
                                grants(actor, found.id()),
                                found.blinded()),
                        found.closed()))
                .filter(membership -> !membership.clearance().grants().isEmpty());
    }

    private List<Site> sites(UUID studyId) {
        return db.sql("select s.* from site s join study_site on site_id = s.id where study_id = ? order by s.code")
                .param(studyId)
                .query((row, _) -> Site.from(row))
                .list();
    }

    private List<Clearance.Grant> grants(Actor actor, UUID studyId) {
        return db.sql("""
                select g.role, g.site_id from role_grant g join account a on a.id = g.account_id
                where a.id = :account and a.active and coalesce(g.study_id, :study) = :study
                  and (g.site_id is null or g.site_id in (select site_id from study_site where study_id = :study))
                """)
                .param("account", actor.id())
                .param("study", studyId)
                .query((row, _) -> new Clearance.Grant(
                        Rows.keyword(row, "role", Role.class), row.getObject("site_id", UUID.class)))
                .list();
    }

    /** PostgreSQL refuses text with a zero character, and no code holds one. */
    private static String searchable(String code) {
        return Texts.printable(code.strip());
    }
}
