package org.regrasp.backend.study;

import java.time.Clock;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.Clearance;
import org.regrasp.backend.access.Guard;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Scope;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.audit.AuditTrail;
import org.regrasp.backend.audit.Change;
import org.regrasp.backend.common.Rows;
import org.regrasp.backend.common.Typed;
import org.regrasp.backend.lock.Lock;
import org.regrasp.backend.lock.Locks;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Json;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Creates and lists studies, and keeps their sites. */
@Service
@Transactional
public class Studies {
    public record Listing(StudyKey key, String title, Clearance clearance, boolean enrolling) {}

    /** {@code protocolVersion} is null until one is released to the site. */
    public record StudySite(Site site, int target, @Nullable Integer protocolVersion) {}

    private final JdbcClient db;
    private final Guard guard;
    private final AuditTrail audit;
    private final Protocols protocols;
    private final Clock clock;
    private final Locks locks;

    Studies(JdbcClient db, Guard guard, AuditTrail audit, Protocols protocols, Clock clock, Locks locks) {
        this.locks = locks;
        this.db = db;
        this.guard = guard;
        this.audit = audit;
        this.protocols = protocols;
        this.clock = clock;
    }

    public List<Listing> mine(Actor actor) {
        return guard.studies(actor).stream().map(this::listing).toList();
    }

    public Listing get(Actor actor, StudyKey study) {
        return listing(guard.study(actor, study, Permission.VIEW_STUDY).clearance());
    }

    /** What to tell someone whom the study's lock stops; empty while it is open. */
    public Optional<String> whyLocked(Actor actor, StudyKey study) {
        UUID studyId = guard.study(actor, study, Permission.VIEW_STUDY).studyId();
        return locks.inForce(studyId, new UUID[0]).study().map(Lock::explanation);
    }

    /** The new study has nobody in it until its team is named. */
    public StudyKey create(Actor actor, String code, String title, Template template, boolean practice) {
        guard.administrator(actor);
        StudyKey study = new StudyKey(Typed.code(code, "The study's code"));
        Protocol protocol = template.protocol(title);
        UUID id = UUID.randomUUID();
        BadInputException.require(
                db.sql("insert into study (id, code, practice) values (?, ?, ?) on conflict do nothing")
                                .params(id, study.code(), practice)
                                .update()
                        == 1,
                "There is a study " + study.code() + " already.");
        db.sql("insert into protocol_version values (?, 1, 1, ?::jsonb, 'First version')")
                .params(id, Json.write(protocol))
                .update();
        audit.record(
                actor,
                Change.of(practice ? "practice-study-created" : "study-created", study.code())
                        .in(id, null)
                        .to(protocol)
                        .revealing(Change.Reveals.ARM));
        return study;
    }

    public List<StudySite> sites(Actor actor, StudyKey study) {
        Scope scope = guard.study(actor, study, Permission.VIEW_STUDY);
        return db.sql("""
select s.*, target, protocol_version from site s join study_site on site_id = s.id
where study_id = ? and s.id = any(?) order by s.code""")
                .params(scope.studyId(), scope.siteIds())
                .query((row, _) -> new StudySite(
                        Site.from(row), row.getInt("target"), row.getObject("protocol_version", Integer.class)))
                .list();
    }

    /** Sites belong to the server, and studies share them: a known code must come with its known name and zone. */
    public void addSite(Actor actor, StudyKey study, String code, String name, ZoneId zone, int target) {
        Scope scope = guard.wholeStudy(actor, study, Permission.DESIGN_STUDY);
        locks.requireOpen(scope.studyId());
        Typed.within(target, 0, 100_000, "The target");
        Site wanted = new Site(
                UUID.randomUUID(), Typed.code(code, "The site's code"), Typed.name(name, "The site's name"), zone);
        db.sql("insert into site values (?, ?, ?, ?) on conflict do nothing")
                .params(wanted.id(), wanted.code(), wanted.name(), zone.getId())
                .update();
        Site site = db.sql("select * from site where lower(code) = lower(?)")
                .param(wanted.code())
                .query((row, _) -> Site.from(row))
                .single();
        BadInputException.require(
                site.name().equalsIgnoreCase(wanted.name()) && site.zone().equals(zone),
                "The code " + site.code() + " belongs to " + site.name() + " in " + site.zone()
                        + ". Enter that name and zone to use the site, or choose another code.");
        BadInputException.require(
                db.sql("insert into study_site values (?, ?, ?) on conflict do nothing")
                                .params(scope.studyId(), site.id(), target)
                                .update()
                        == 1,
                "Site " + site.code() + " is in the study already.");
        audit.record(
                actor,
                Change.of("site-added", site.code())
                        .in(scope.studyId(), site.id())
                        .to(site.name() + ", " + zone + ", target " + target));
    }

    public void setTarget(Actor actor, StudyKey study, String siteCode, int target) {
        Scope scope = guard.wholeStudy(actor, study, Permission.DESIGN_STUDY);
        Site site = scope.site(siteCode);
        locks.requireOpen(scope.studyId());
        Typed.within(target, 0, 100_000, "The target");
        Integer before = protocols.targets(scope.studyId()).get(site.id());
        db.sql("update study_site set target = ? where study_id = ? and site_id = ?")
                .params(target, scope.studyId(), site.id())
                .update();
        audit.record(
                actor,
                Change.of("target-changed", site.code())
                        .in(scope.studyId(), site.id())
                        .from(before)
                        .to(target));
    }

    /** For good, since auditors may then see the seed of the randomisation. */
    public void closeEnrolment(Actor actor, StudyKey study, String reason) {
        Scope scope = guard.wholeStudy(actor, study, Permission.DESIGN_STUDY);
        BadInputException.require(protocols.lock(scope.studyId()), "Enrolment is closed already.");
        db.sql("update study set enrolment_closed_at = ? where id = ?")
                .params(Rows.stamp(clock.instant()), scope.studyId())
                .update();
        audit.record(
                actor,
                Change.of("enrolment-closed", study.code())
                        .in(scope.studyId(), null)
                        .because(Typed.text(reason, "A reason")));
    }

    private Listing listing(Clearance clearance) {
        return new Listing(
                clearance.study(),
                protocols.leading(clearance.studyId()).protocol().details().title(),
                clearance,
                protocols.enrolling(clearance.studyId()));
    }
}
