package org.regrasp.backend.station;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.Guard;
import org.regrasp.backend.access.NotFoundException;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Scope;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.audit.AuditTrail;
import org.regrasp.backend.audit.Change;
import org.regrasp.backend.common.Rows;
import org.regrasp.backend.common.Secrets;
import org.regrasp.backend.common.Typed;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Keyword;
import org.regrasp.signal.Sha256;
import org.regrasp.signal.exchange.RigCheckReport;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** A station belongs to a site, and serves each study there. */
@Service
@Transactional
public class Stations {
    public static final Duration PAIRING_TIME = Duration.ofMinutes(30);
    /** No characters that look alike. */
    private static final String CODE_ALPHABET = "ABCDEFGHJKMNPQRSTUVWXYZ23456789";

    public enum State implements Keyword {
        WAITING_TO_PAIR,
        CODE_EXPIRED,
        PAIRED,
        REVOKED
    }

    public record Listing(
            UUID id,
            String name,
            Site site,
            State state,
            @Nullable Instant lastContact,
            @Nullable String software,
            @Nullable Integer runsWaiting,
            @Nullable RigCheckReport check) {}

    private final JdbcClient db;
    private final Guard guard;
    private final AuditTrail audit;
    private final Secrets secrets;
    private final Clock clock;

    Stations(JdbcClient db, Guard guard, AuditTrail audit, Secrets secrets, Clock clock) {
        this.db = db;
        this.guard = guard;
        this.audit = audit;
        this.secrets = secrets;
        this.clock = clock;
    }

    public List<Listing> list(Actor actor, StudyKey study) {
        return within(guard.study(actor, study, Permission.VIEW_STATIONS));
    }

    /** Gives the one-time code with which the new station pairs. */
    public String add(Actor actor, StudyKey study, String siteCode, String name) {
        Site site = guard.study(actor, study, Permission.MANAGE_STATIONS).site(siteCode);
        String checked = Typed.name(name, "The station's name");
        String code = secrets.nextOf(CODE_ALPHABET, 12);
        db.sql("insert into station (id, site_id, name, pairing_code_hash, pairing_expires_at) values (?, ?, ?, ?, ?)")
                .params(
                        UUID.randomUUID(),
                        site.id(),
                        checked,
                        Sha256.of(code),
                        Rows.stamp(clock.instant().plus(PAIRING_TIME)))
                .update();
        audit.record(
                actor, Change.of("station-added", site.code() + "/" + checked).in(null, site.id()));
        return Secrets.grouped(code, '-');
    }

    public void revoke(Actor actor, StudyKey study, UUID stationId, String reason) {
        Listing station = within(guard.study(actor, study, Permission.MANAGE_STATIONS)).stream()
                .filter(any -> any.id().equals(stationId))
                .findFirst()
                .orElseThrow(() -> new NotFoundException("That station"));
        BadInputException.require(station.state() != State.REVOKED, "This station is revoked already.");
        db.sql("update station set revoked_at = ?, revoked_credential_hash = credential_hash,"
                        + " credential_hash = null, pairing_code_hash = null where id = ?")
                .params(Rows.stamp(clock.instant()), stationId)
                .update();
        audit.record(
                actor,
                Change.of("station-revoked", station.site().code() + "/" + station.name())
                        .in(null, station.site().id())
                        .because(Typed.text(reason, "A reason")));
    }

    private List<Listing> within(Scope scope) {
        return db.sql("""
                select site.*, s.id as station, s.name as station_name, s.revoked_at, s.credential_hash, s.pairing_expires_at, s.last_contact_at,
                       s.software, s.runs_waiting, (select report from rig_check where station_id = s.id order by checked_at desc limit 1)
                from station s join site on site.id = s.site_id where site.id = any(?) order by s.revoked_at is not null, site.code, s.name
                """)
                .param((Object) scope.siteIds())
                .query((row, _) -> new Listing(
                        Rows.id(row, "station"),
                        row.getString("station_name"),
                        Site.from(row),
                        state(row),
                        Rows.momentOrNull(row, "last_contact_at"),
                        row.getString("software"),
                        row.getObject("runs_waiting", Integer.class),
                        row.getString("report") == null ? null : Rows.json(row, "report", RigCheckReport.class)))
                .list();
    }

    private State state(ResultSet row) throws SQLException {
        if (row.getObject("revoked_at") != null) {
            return State.REVOKED;
        } else if (row.getString("credential_hash") != null) {
            return State.PAIRED;
        }
        return Rows.moment(row, "pairing_expires_at").isAfter(clock.instant())
                ? State.WAITING_TO_PAIR
                : State.CODE_EXPIRED;
    }
}
