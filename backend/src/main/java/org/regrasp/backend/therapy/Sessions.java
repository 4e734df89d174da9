package org.regrasp.backend.therapy;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.Guard;
import org.regrasp.backend.access.NotFoundException;
import org.regrasp.backend.access.ParticipantKey;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.access.Subject;
import org.regrasp.backend.common.Rows;
import org.regrasp.backend.participant.Roll;
import org.regrasp.backend.participant.Standing;
import org.regrasp.signal.Keyword;
import org.regrasp.signal.decoder.Accuracy;
import org.regrasp.signal.exchange.SessionReport;
import org.regrasp.signal.run.Ending;
import org.regrasp.signal.run.Origin;
import org.regrasp.signal.run.RunKind;
import org.regrasp.signal.run.SessionHeading;
import org.regrasp.signal.therapy.Results;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
@Transactional(readOnly = true)
public class Sessions {
    /** {@code findings} is null until the run has been analysed. */
    public record Run(
            int number,
            RunKind kind,
            Ending ending,
            double seconds,
            String software,
            String sha256,
            Verdict verdict,
            Accuracy accuracy,
            @Nullable RunFindings findings) {}

    /** {@code report} is null until the therapist has closed the session. {@code results} are those of a prescribed therapy. */
    public record Detail(
            SessionSummary summary,
            SessionHeading heading,
            String station,
            int protocolVersion,
            @Nullable SessionReport report,
            List<Run> runs,
            List<SessionReport.TimedFault> faults,
            @Nullable Results results) {
        public Detail(
                SessionSummary summary,
                SessionHeading heading,
                String station,
                int protocolVersion,
                @Nullable SessionReport report,
                List<Run> runs,
                List<SessionReport.TimedFault> faults) {
            this(summary, heading, station, protocolVersion, report, runs, faults, null);
        }
    }

    private final JdbcClient db;
    private final Guard guard;
    private final Roll roll;

    Sessions(JdbcClient db, Guard guard, Roll roll) {
        this.db = db;
        this.guard = guard;
        this.roll = roll;
    }

    /** Oldest first. */
    public List<SessionSummary> of(Actor actor, ParticipantKey key) {
        Subject subject = guard.participant(actor, key, Permission.VIEW_THERAPY);
        Standing standing = roll.get(subject).standing();
        return db.sql("""
                select site.*, s.id as session, s.started_at, s.held_on, s.origin, s.counts, s.therapy, count(run.id) as runs,
                       sum(decisions) as decisions, sum(correct) as correct, sum(emg_only_correct) as emg_only_correct,
                       sum(first_class) as first_class, sum(closings) as closings,
                       array_agg(coalesce(verdict, 'pending')) filter (where run.id is not null) as verdicts,
                       (select count(*) from session_fault where session_id = s.id) as faults
                from therapy_session s join site on site.id = s.site_id
                left join run on run.session_id = s.id left join run_analysis on run_id = run.id
                where s.participant_id = ? group by s.id, site.id order by s.started_at
                """)
                .param(subject.id())
                .query((row, _) -> summary(row, standing))
                .list();
    }

    public Detail detail(Actor actor, ParticipantKey key, UUID sessionId) {
        SessionSummary summary = of(actor, key).stream()
                .filter(session -> session.id().equals(sessionId))
                .findFirst()
                .orElseThrow(() -> new NotFoundException("That session"));
        List<Run> runs =
                db.sql("""
                select run.*, coalesce(verdict, 'pending') as verdict, decisions, correct, emg_only_correct, first_class, format_version, details
                from run left join run_analysis on run_id = run.id where session_id = ? order by number
                """).param(sessionId).query((row, _) -> run(row)).list();
        List<SessionReport.TimedFault> faults = db.sql(
                        "select * from session_fault where session_id = ? order by at, id")
                .param(sessionId)
                .query((row, _) -> new SessionReport.TimedFault(
                        Rows.moment(row, "at"), row.getString("kind"), row.getString("message")))
                .list();
        return db.sql("select s.*, station.name, results from therapy_session s join station on station.id = station_id"
                        + " left join session_result on session_id = s.id where s.id = ?")
                .param(sessionId)
                .query((row, _) -> new Detail(
                        summary,
                        Rows.json(row, "heading", SessionHeading.class),
                        row.getString("name"),
                        row.getInt("protocol_version"),
                        Rows.jsonOrNull(row, "report", SessionReport.class),
                        runs,
                        faults,
                        Rows.jsonOrNull(row, "results", Results.class)))
                .single();
    }

    private static SessionSummary summary(ResultSet row, Standing standing) throws SQLException {
        LocalDate day = Rows.date(row, "held_on");
        Verdict verdict = row.getInt("runs") == 0
                ? Verdict.PENDING
                : Rows.texts(row, "verdicts").stream()
                        .map(word -> Keyword.parse(Verdict.class, word))
                        .max(Comparator.naturalOrder())
                        .orElseThrow();
        return new SessionSummary(
                Rows.id(row, "session"),
                Site.from(row),
                Rows.moment(row, "started_at"),
                standing.weekOf(day),
                Rows.keyword(row, "origin", Origin.class),
                standing.whySignalDoesNotCount(row.getBoolean("counts"), day).orElse(null),
                row.getInt("runs"),
                accuracy(row),
                row.getInt("closings"),
                row.getInt("faults"),
                verdict,
                row.getString("therapy"));
    }

    private static Run run(ResultSet row) throws SQLException {
        Rows.requireKnownFormat(row, RunFindings.VERSION, "A run's analysis");
        return new Run(
                row.getInt("number"),
                Rows.keyword(row, "kind", RunKind.class),
                Rows.keyword(row, "ending", Ending.class),
                row.getDouble("seconds"),
                row.getString("software"),
                row.getString("sha256"),
                Rows.keyword(row, "verdict", Verdict.class),
                accuracy(row),
                Rows.jsonOrNull(row, "details", RunFindings.class));
    }

    private static Accuracy accuracy(ResultSet row) throws SQLException {
        return new Accuracy(
                row.getInt("decisions"),
                row.getInt("correct"),
                row.getInt("emg_only_correct"),
                row.getInt("first_class"));
    }
}
