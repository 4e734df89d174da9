package org.regrasp.backend.account;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.NotFoundException;
import org.regrasp.backend.access.Role;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.audit.AuditTrail;
import org.regrasp.backend.audit.Change;
import org.regrasp.backend.common.Rows;
import org.regrasp.backend.common.Typed;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Texts;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

@Component
class AccountRows {
    private static final Pattern USERNAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}_.@+-]{0,99}");

    private final JdbcClient db;
    private final AuditTrail audit;

    AccountRows(JdbcClient db, AuditTrail audit) {
        this.db = db;
        this.audit = audit;
    }

    static Actor actor(ResultSet row) throws SQLException {
        return new Actor(Rows.id(row, "id"), row.getString("username"));
    }

    boolean none() {
        return db.sql("select not exists (select from account)")
                .query(Boolean.class)
                .single();
    }

    Optional<Actor> find(String username) {
        return db.sql("select * from account where lower(username) = lower(?)")
                .param(Texts.printable(username.strip()))
                .query((row, _) -> actor(row))
                .optional();
    }

    Actor get(String username) {
        return find(username).orElseThrow(() -> new NotFoundException("Account " + Texts.quoted(username)));
    }

    Actor otherThan(Actor actor, String username) {
        Actor holder = get(username);
        BadInputException.require(
                !holder.id().equals(actor.id()), "Another administrator must change your own account.");
        return holder;
    }

    Actor create(String username, String fullName) {
        Actor created = new Actor(UUID.randomUUID(), username.strip());
        BadInputException.require(
                USERNAME.matcher(created.username()).matches(),
                "A user name is an e-mail address, or up to 100 letters, digits, dots and hyphens.");
        int added = db.sql("insert into account (id, username, full_name) values (?, ?, ?) on conflict do nothing")
                .params(created.id(), created.username(), Typed.name(fullName, "The full name"))
                .update();
        BadInputException.require(added == 1, "The user name " + Texts.quoted(created.username()) + " is taken.");
        return created;
    }

    Actor createInvited(Actor by, String username, String fullName) {
        Actor invited = create(username, fullName);
        audit.record(by, Change.of("account-invited", invited.username()).to(fullName.strip()));
        return invited;
    }

    /** Adds one role, and leaves the holder's others as they are. */
    void grant(Actor by, Actor holder, Role role, @Nullable UUID study, @Nullable Site site) {
        UUID siteId = site == null ? null : site.id();
        int added = db.sql("insert into role_grant values (?, ?, ?, ?, ?) on conflict do nothing")
                .params(UUID.randomUUID(), holder.id(), role.keyword())
                .param(study)
                .param(siteId)
                .update();
        BadInputException.require(added == 1, holder.username() + " has this role already.");
        audit.record(
                by,
                Change.of("role-granted", holder.username())
                        .in(study, siteId)
                        .to(described(role, site == null ? null : site.code())));
    }

    void revoke(Actor by, String holder, Member.Grant grant) {
        db.sql("delete from role_grant where id = ? returning study_id, site_id")
                .param(grant.id())
                .query((row, _) ->
                        Change.of("role-revoked", holder).in(Rows.id(row, "study_id"), Rows.id(row, "site_id")))
                .list()
                .forEach(change -> audit.record(by, change.from(described(grant.role(), grant.site()))));
    }

    List<Member> members() {
        Map<String, Member> members = new LinkedHashMap<>();
        db.sql("""
                select a.username, a.full_name, a.active, a.password_hash is null as invited, g.id, g.role, study.code as study, site.code as site
                from account a left join role_grant g on g.account_id = a.id
                left join study on study.id = g.study_id left join site on site.id = g.site_id
                order by lower(a.username), study.code, g.role, site.code
                """).query((ResultSet row) -> {
            Member.State state = !row.getBoolean("active")
                    ? Member.State.DEACTIVATED
                    : row.getBoolean("invited") ? Member.State.INVITED : Member.State.ACTIVE;
            Member fresh = new Member(row.getString("username"), row.getString("full_name"), state, new ArrayList<>());
            Member member = members.computeIfAbsent(fresh.username(), _ -> fresh);
            if (row.getString("role") != null) {
                member.grants()
                        .add(new Member.Grant(
                                Rows.id(row, "id"),
                                Rows.keyword(row, "role", Role.class),
                                row.getString("study"),
                                row.getString("site")));
            }
        });
        return List.copyOf(members.values());
    }

    private static String described(Role role, @Nullable String site) {
        return role.keyword() + " at " + (site == null ? "all sites" : site);
    }
}
