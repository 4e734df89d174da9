package org.regrasp.backend.monitoring;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.Guard;
import org.regrasp.backend.access.NotFoundException;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Scope;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.access.Subject;
import org.regrasp.backend.common.Moments;
import org.regrasp.backend.common.Rows;
import org.regrasp.backend.monitoring.DataValue.Part;
import org.regrasp.backend.outcome.Assessments;
import org.regrasp.backend.participant.Roll;
import org.regrasp.backend.safety.AdverseEvent;
import org.regrasp.backend.safety.Causality;
import org.regrasp.backend.safety.Safety;
import org.regrasp.backend.safety.SafetyFile;
import org.regrasp.backend.safety.Wording;
import org.regrasp.backend.study.Protocols;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Texts;
import org.regrasp.signal.exchange.SessionReport;
import org.regrasp.signal.run.Origin;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Finds the values that a reader may know of. One that they may not looks like one that does not exist. */
@Component
class DataValues {
    private final JdbcClient db;
    private final Guard guard;
    private final Roll roll;
    private final Protocols protocols;
    private final Assessments assessments;
    private final Safety safety;

    DataValues(JdbcClient db, Guard guard, Roll roll, Protocols protocols, Assessments assessments, Safety safety) {
        this.db = db;
        this.guard = guard;
        this.roll = roll;
        this.protocols = protocols;
        this.assessments = assessments;
        this.safety = safety;
    }

    List<DataValue> of(Actor actor, Subject subject) {
        return Coverage.KINDS.stream().flatMap(kind -> of(actor, subject, kind)).toList();
    }

    /** The actor must have the permission at the value's site. */
    DataValue get(Actor actor, Scope scope, Target target, Permission permission) {
        StudyKey study = scope.clearance().study();
        if (target.kind() == Target.Kind.SAFETY) {
            DataValue value = of(safety.detail(actor, study, target.key()).file());
            if (!scope.clearance().may(permission, value.site().id())) {
                throw permission.denial();
            }
            String named = target.participant();
            BadInputException.require(
                    named == null
                            || named.strip().equalsIgnoreCase(value.target().participant()),
                    value.target().key() + " is not a record of that participant.");
            return value;
        }
        String code = target.participant();
        if (code == null) {
            throw new BadInputException("The participant is needed.");
        }
        BadInputException.require(target.kind() != Target.Kind.VISIT, "Choose one of the visit's measures instead.");
        return of(actor, guard.participant(actor, study.participant(code), permission), target.kind())
                .filter(value -> value.target().key().equals(target.key()))
                .findFirst()
                .orElseThrow(() -> new NotFoundException("The value " + Texts.quoted(target.key())));
    }

    static DataValue of(SafetyFile file) {
        Map<String, String> lines = new LinkedHashMap<>(Wording.of(file.facts()));
        if (file.facts() instanceof AdverseEvent) {
            lines.put("Investigator rating", words(file.dossier().byInvestigator()));
            lines.put("Sponsor rating", words(file.dossier().bySponsor()));
        }
        return new DataValue(
                Target.safety(file.participant(), file.reference()),
                file.id(),
                file.participantId(),
                file.site(),
                file.facts().kind().words() + " " + file.reference(),
                file.dossier().voided() ? "Voided" : file.facts().narrative().title(),
                file.revisions().size(),
                true,
                Audience.NOT_ASSESSORS,
                lines.entrySet().stream()
                        .map(line -> new Part(
                                line.getKey().toLowerCase(Locale.ROOT).replace(' ', '-'),
                                line.getKey(),
                                line.getValue()))
                        .toList());
    }

    private Stream<DataValue> of(Actor actor, Subject subject, Target.Kind kind) {
        boolean seesTherapy = Audience.NOT_ASSESSORS.includes(subject.clearance(), subject.site());
        Stream<DataValue> values = switch (kind) {
            case OUTCOME ->
                assessments.chart(actor, subject.key()).assessments().stream()
                        .map(assessment -> OutcomeValues.of(subject, assessment));
            case VISIT -> Stream.empty();
            case ENROLMENT ->
                StepValues.of(
                        subject,
                        roll.get(subject),
                        version -> protocols
                                .numbered(subject.studyId(), version)
                                .protocol()
                                .criteria())
                        .stream();
            case SAFETY ->
                seesTherapy
                        ? safety.ofParticipant(actor, subject.key()).files().reversed().stream()
                                .map(DataValues::of)
                        : Stream.empty();
            case SESSION -> seesTherapy ? sessions(subject).stream() : Stream.empty();
        };
        return values.filter(value -> value.audience().includes(subject.clearance(), subject.site()));
    }

    /** Nothing of the therapy's kind or its results, which may differ by arm. */
    private List<DataValue> sessions(Subject subject) {
        return db.sql("""
                select site.*, s.id as session, started_at, held_on, origin, report, (select count(*) from run where session_id = s.id) as runs
                from therapy_session s join site on site.id = s.site_id where participant_id = ? order by started_at
                """)
                .param(subject.id())
                .query((row, _) -> session(subject, row))
                .list();
    }

    private static DataValue session(Subject subject, ResultSet row) throws SQLException {
        Optional<SessionReport> report = Optional.ofNullable(Rows.jsonOrNull(row, "report", SessionReport.class));
        Origin origin = Rows.keyword(row, "origin", Origin.class);
        int runs = row.getInt("runs");
        return new DataValue(
                Target.session(subject.key().code(), Rows.id(row, "session")),
                Rows.id(row, "session"),
                subject.id(),
                subject.site(),
                "Session of "
                        + Moments.shown(
                                Rows.moment(row, "started_at"), Site.from(row).zone())
                        + (origin == Origin.LIVE ? "" : " (" + origin.keyword() + ")"),
                Texts.counted(runs, "run"),
                1 + runs + (report.isPresent() ? 1 : 0),
                true,
                Audience.NOT_ASSESSORS,
                List.of(
                        new Part(
                                DataValue.DATE,
                                "Date",
                                Rows.date(row, "held_on").toString()),
                        new Part("runs", "Runs", Integer.toString(runs)),
                        new Part(
                                "warm-up",
                                "Warm-up",
                                report.map(given -> Decimals.fixed(given.warmUpSeconds() / 60.0, 1) + " min")
                                        .orElse("")),
                        new Part(
                                "pain",
                                "Pain",
                                report.map(SessionReport::pain)
                                        .map(String::valueOf)
                                        .orElse("")),
                        new Part(
                                "fatigue",
                                "Fatigue",
                                report.map(SessionReport::fatigue)
                                        .map(String::valueOf)
                                        .orElse("")),
                        new Part(
                                "notes",
                                "Notes",
                                report.map(SessionReport::notes).orElse(""))));
    }

    private static String words(@Nullable Causality rating) {
        return rating == null ? "" : rating.words();
    }
}
