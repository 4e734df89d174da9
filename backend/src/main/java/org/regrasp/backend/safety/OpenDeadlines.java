package org.regrasp.backend.safety;

import java.sql.ResultSet;
import java.time.Clock;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.common.Rows;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The reports that are still to be made, in all studies, for reminders. It gives nothing of a record's content. */
@Component
public class OpenDeadlines {
    /**
     * One of them.
     *
     * @param key the same for as long as this report of this record is called for
     * @param daysLeft 0 on the last day at the site, and negative once it is overdue
     * @param permission needed at the site to record the report
     */
    public record Open(String key, UUID studyId, UUID siteId, LocalDate today, long daysLeft, Permission permission) {}

    private final JdbcClient db;
    private final Clock clock;

    OpenDeadlines(JdbcClient db, Clock clock) {
        this.db = db;
        this.clock = clock;
    }

    public List<Open> all() {
        List<Open> open = new ArrayList<>();
        db.sql("""
                select v.record_id, v.content, r.study_id, site.*
                from safety_record r left join participant p on p.id = r.participant_id
                join site on site.id = coalesce(p.site_id, r.site_id)
                join lateral (select * from safety_revision where record_id = r.id order by revision desc limit 1) v on true
                where v.content #>> '{facts,escalation}' is not null
                """).query((ResultSet row) -> {
            Site site = Site.from(row);
            LocalDate today = site.today(clock);
            for (Deadline deadline : Deadline.of(Dossier.read(row.getString("content")))) {
                Duty duty = deadline.duty();
                if (deadline.sent() == null) {
                    open.add(new Open(
                            String.join(
                                    "/",
                                    row.getString("record_id"),
                                    duty.occasion().keyword(),
                                    String.valueOf(duty.followUp()),
                                    duty.recipient().keyword()),
                            Rows.id(row, "study_id"),
                            site.id(),
                            today,
                            ChronoUnit.DAYS.between(today, deadline.due()),
                            duty.recipient().permission()));
                }
            }
        });
        return open;
    }
}
