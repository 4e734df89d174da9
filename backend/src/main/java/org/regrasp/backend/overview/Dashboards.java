package org.regrasp.backend.overview;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.Guard;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Scope;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.allocation.Arms;
import org.regrasp.backend.common.Rows;
import org.regrasp.backend.participant.Enrolment;
import org.regrasp.backend.participant.Roll;
import org.regrasp.backend.participant.Stage;
import org.regrasp.backend.participant.Standing;
import org.regrasp.backend.study.Protocols;
import org.regrasp.backend.therapy.Doses;
import org.regrasp.signal.run.Origin;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
@Transactional(readOnly = true)
public class Dashboards {
    private static final int LATEST_SESSIONS = 8;

    public record ScheduleRow(String participant, Stage stage, List<Timetable.Slot> slots) {}

    private final JdbcClient db;
    private final Guard guard;
    private final Roll roll;
    private final Protocols protocols;
    private final Timetables timetables;
    private final Doses doses;
    private final Arms arms;

    Dashboards(
            JdbcClient db, Guard guard, Roll roll, Protocols protocols, Timetables timetables, Doses doses, Arms arms) {
        this.db = db;
        this.guard = guard;
        this.roll = roll;
        this.protocols = protocols;
        this.timetables = timetables;
        this.doses = doses;
        this.arms = arms;
    }

    public Dashboard of(Actor actor, StudyKey study) {
        Scope scope = guard.study(actor, study, Permission.VIEW_PARTICIPANTS);
        List<Enrolment> everyone = roll.of(scope).stream()
                .filter(enrolment -> enrolment.standing().stage() != Stage.HISTORICAL)
                .toList();
        List<Timetable> allocated = timetables.of(scope, everyone).stream()
                .filter(row -> row.enrolment().standing().allocatedOn().isPresent())
                .toList();
        Map<UUID, Integer> targets = protocols.targets(scope.studyId());
        Map<UUID, Doses.Dose> had = doses.of(scope);
        Map<UUID, String> armKeys = arms.ofStudy(scope.studyId());
        Map<UUID, Long> screenedAt = everyone.stream()
                .collect(Collectors.groupingBy(enrolment -> enrolment.site().id(), Collectors.counting()));
        Map<UUID, List<Timetable>> allocatedAt = allocated.stream()
                .collect(Collectors.groupingBy(row -> row.enrolment().site().id()));
        List<Dashboard.SiteRow> rows = scope.sites().stream()
                .map(site -> {
                    int screened = screenedAt.getOrDefault(site.id(), 0L).intValue();
                    boolean therapy = scope.clearance().may(Permission.VIEW_THERAPY, site.id());
                    return new Dashboard.SiteRow(
                            site,
                            allocatedAt.getOrDefault(site.id(), List.of()).stream()
                                    .map(row -> figures(
                                            row, had.get(row.enrolment().id()), therapy && row.hasSessions(armKeys)))
                                    .reduce(
                                            new Dashboard.Figures(
                                                    targets.getOrDefault(site.id(), 0), screened, 0, 0, 0, 0, 0, 0),
                                            Dashboard.Figures::plus));
                })
                .toList();
        return new Dashboard(
                rows,
                allocated.stream()
                        .flatMap(row -> row.enrolment().standing().allocatedOn().stream())
                        .sorted()
                        .toList(),
                latestSessions(scope.where(Permission.VIEW_THERAPY)));
    }

    public List<ScheduleRow> schedule(Actor actor, StudyKey study) {
        Scope scope = guard.study(actor, study, Permission.VIEW_PARTICIPANTS);
        return timetables.of(scope, roll.of(scope)).stream()
                .map(row -> new ScheduleRow(
                        row.enrolment().code(), row.enrolment().standing().stage(), row.slots()))
                .toList();
    }

    private static Dashboard.Figures figures(Timetable row, Doses.@Nullable Dose dose, boolean countSessions) {
        Standing standing = row.enrolment().standing();
        boolean retained = standing.endOfFollowUp().isEmpty();
        int expected = 0;
        int finished = 0;
        for (Timetable.Slot slot : row.slots()) {
            if (slot.state() != Timetable.State.NOT_EXPECTED
                    && slot.closes() != null
                    && slot.closes().isBefore(row.today())) {
                expected += slot.visit().measures().size();
                finished += slot.finished();
            }
        }
        int planned = countSessions
                ? row.sessionsPlannedBy(
                        standing.endOfTherapy().map(Standing.Dated::on).orElse(row.today()))
                : 0;
        return new Dashboard.Figures(
                0, 0, 1, retained ? 1 : 0, dose == null ? 0 : dose.sessions(), planned, expected, expected - finished);
    }

    private List<Dashboard.LatestSession> latestSessions(Scope scope) {
        return db.sql("""
                select site.*, s.id as session, p.code as participant, s.started_at, s.origin
                from therapy_session s join participant p on p.id = s.participant_id join site on site.id = s.site_id
                where p.study_id = ? and p.site_id = any(?) order by s.started_at desc limit ?
                """)
                .params(scope.studyId(), scope.siteIds(), LATEST_SESSIONS)
                .query((row, _) -> new Dashboard.LatestSession(
                        Rows.id(row, "session"),
                        row.getString("participant"),
                        Site.from(row),
                        Rows.moment(row, "started_at"),
                        Rows.keyword(row, "origin", Origin.class)))
                .list();
    }
}
