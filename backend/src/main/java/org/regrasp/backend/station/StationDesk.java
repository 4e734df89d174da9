package org.regrasp.backend.station;

import java.time.Clock;
import java.util.Locale;
import java.util.Optional;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.audit.AuditTrail;
import org.regrasp.backend.audit.Change;
import org.regrasp.backend.common.Rows;
import org.regrasp.backend.common.Secrets;
import org.regrasp.backend.common.Typed;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Json;
import org.regrasp.signal.Sha256;
import org.regrasp.signal.exchange.RigCheckReport;
import org.regrasp.signal.exchange.StationApi;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/** What a station says about itself. */
@Component
@Transactional
public class StationDesk {
    private final JdbcClient db;
    private final AuditTrail audit;
    private final Secrets secrets;
    private final Clock clock;

    StationDesk(JdbcClient db, AuditTrail audit, Secrets secrets, Clock clock) {
        this.db = db;
        this.audit = audit;
        this.secrets = secrets;
        this.clock = clock;
    }

    public StationApi.Pairing pair(String typedCode) {
        String credential = secrets.next();
        db.sql(
                        "update station set credential_hash = ?, pairing_code_hash = null where pairing_code_hash = ? and pairing_expires_at > ?")
                .params(
                        Sha256.of(credential),
                        Sha256.of(typedCode.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "")),
                        Rows.stamp(clock.instant()))
                .update();
        Caller station = holderOf(credential)
                .orElseThrow(() -> new BadInputException(
                        "This pairing code is wrong, used or expired. Make a new one on the server's Stations page."));
        audit.record(
                station.auditName(),
                Change.of("station-paired", station.name())
                        .in(null, station.site().id()));
        return new StationApi.Pairing(
                station.id(), station.name(), station.site().code(), credential);
    }

    public Optional<Caller> holderOf(String credential) {
        return db.sql("select site.*, s.id as station, s.name as station_name"
                        + " from station s join site on site.id = s.site_id where credential_hash = ?")
                .param(Sha256.of(credential))
                .query((row, _) -> new Caller(Rows.id(row, "station"), row.getString("station_name"), Site.from(row)))
                .optional();
    }

    /** Whether it is, or was, a station's credential, and so no guess. */
    public boolean knows(String credential) {
        return db.sql("select exists (select from station where ? in (credential_hash, revoked_credential_hash))")
                .param(Sha256.of(credential))
                .query(Boolean.class)
                .single();
    }

    public void contact(Caller station, StationApi.Contact contact) {
        db.sql("update station set last_contact_at = ?, software = ?, runs_waiting = ? where id = ?")
                .params(
                        Rows.stamp(clock.instant()),
                        Typed.name(contact.software(), "The software version"),
                        Math.max(0, contact.runsWaiting()),
                        station.id())
                .update();
    }

    public void rigChecked(Caller station, RigCheckReport check) {
        int added = db.sql("insert into rig_check values (?, ?, ?, ?::jsonb) on conflict do nothing")
                .params(check.id(), station.id(), Rows.stamp(check.at()), Json.write(check))
                .update();
        if (added == 1) {
            audit.record(
                    station.auditName(),
                    Change.of(check.passed() ? "rig-check-passed" : "rig-check-failed", station.name())
                            .in(null, station.site().id())
                            .to(check));
        }
    }
}
