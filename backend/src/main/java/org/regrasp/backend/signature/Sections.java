package org.regrasp.backend.signature;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Subject;
import org.regrasp.backend.analysis.Shelf;
import org.regrasp.backend.analysis.StoredRecording;
import org.regrasp.backend.common.Moments;
import org.regrasp.backend.common.Rows;
import org.regrasp.backend.outcome.Assessment;
import org.regrasp.backend.outcome.Result;
import org.regrasp.backend.outcome.Revision;
import org.regrasp.backend.participant.Baseline;
import org.regrasp.backend.participant.Enrolment;
import org.regrasp.backend.participant.Roll;
import org.regrasp.backend.participant.Step;
import org.regrasp.backend.safety.SafetyFile;
import org.regrasp.backend.safety.Wording;
import org.regrasp.backend.signature.Shown.Line;
import org.regrasp.backend.signature.Shown.Section;
import org.regrasp.backend.study.Criterion;
import org.regrasp.backend.study.Protocols;
import org.regrasp.signal.Texts;
import org.regrasp.signal.exchange.SessionReport;
import org.regrasp.signal.run.SessionHeading;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Puts records into the words that a signer reads. None of them names an arm. */
@Component
class Sections {
    private final JdbcClient db;
    private final Roll roll;
    private final Protocols protocols;
    private final Shelf shelf;

    Sections(JdbcClient db, Roll roll, Protocols protocols, Shelf shelf) {
        this.db = db;
        this.roll = roll;
        this.protocols = protocols;
        this.shelf = shelf;
    }

    static Section of(Assessment assessment) {
        if (assessment.history().isEmpty()) {
            return new Section(assessment.title(), List.of(new Line("State", "Not entered")));
        }
        Revision last = assessment.history().getLast();
        List<Line> lines =
                new ArrayList<>(List.of(new Line("State", last.state().words())));
        Result result = last.result();
        if (result != null) {
            lines.add(new Line("Assessed on", Objects.toString(last.on(), "Undated")));
            if (assessment.scale().total().isPresent()) {
                lines.add(new Line("Score", assessment.brief(result)));
            }
            assessment.scale().parts(result).forEach((label, value) -> lines.add(new Line(label, value)));
        }
        lines.add(revision(last.number(), last.recordedBy(), last.reason()));
        return new Section(assessment.title(), lines);
    }

    static Section of(SafetyFile file) {
        Map<String, String> lines = Wording.whole(file.dossier());
        if (file.dossier().voided()) {
            lines.put("Voided", "Yes");
        }
        var last = file.revisions().getLast();
        Line revision = revision(last.number(), last.recordedBy(), last.reason());
        lines.put(revision.label(), revision.value());
        return Section.of(file.facts().kind().words() + " " + file.reference(), lines);
    }

    Section enrolment(Subject subject) {
        return new Section(
                "Enrolment",
                roll.get(subject).history().stream()
                        .map(entry -> new Line(
                                entry.step().title(),
                                joined(
                                        entry.on().toString(),
                                        details(subject, entry),
                                        entry.step().reason(),
                                        entry.retraction() == null ? "" : "Retracted: " + entry.retraction())))
                        .toList());
    }

    /** Sessions and uploaded recordings; empty if there are none. */
    Stream<Section> therapy(Subject subject) {
        ZoneId zone = subject.site().zone();
        List<Line> sessions = db.sql("""
                select heading, report, (select count(*) from run where session_id = s.id) as runs
                from therapy_session s where participant_id = ? order by started_at, id
                """)
                .param(subject.id())
                .query((row, _) -> session(
                        Rows.json(row, "heading", SessionHeading.class),
                        Rows.jsonOrNull(row, "report", SessionReport.class),
                        row.getInt("runs"),
                        zone))
                .list();
        List<Line> uploads = shelf.of(subject.id()).stream()
                .filter(StoredRecording::uploaded)
                .map(upload -> new Line(
                        upload.heldOn().toString(),
                        joined(
                                upload.description() + ", " + upload.origin().keyword(),
                                upload.retraction() == null ? "" : "Retracted: " + upload.retraction())))
                .toList();
        return Stream.of(new Section("Therapy sessions", sessions), new Section("Uploaded recordings", uploads))
                .filter(section -> !section.lines().isEmpty());
    }

    private static Line session(SessionHeading heading, @Nullable SessionReport report, int runs, ZoneId zone) {
        String held = Texts.counted(runs, "run") + ", " + heading.origin().keyword();
        return new Line(
                Moments.shown(heading.startedAt(), zone),
                report == null
                        ? held + ", no report"
                        : joined(
                                held + ", pain " + Objects.toString(report.pain(), "not rated") + ", fatigue "
                                        + Objects.toString(report.fatigue(), "not rated"),
                                report.notes()));
    }

    private String details(Subject subject, Enrolment.Entry entry) {
        return switch (entry.step()) {
            case Step.Screened screened ->
                protocols.numbered(subject.studyId(), entry.protocolVersion()).protocol().criteria().stream()
                        .flatMap(criterion ->
                                Optional.ofNullable(screened.answers().get(criterion.key()))
                                        .map(answer -> answered(criterion, answer))
                                        .stream())
                        .collect(Collectors.joining("\n"));
            case Step.BaselineTaken(Baseline baseline, String _) ->
                joined(
                        "Age " + baseline.age() + ", " + baseline.sex().keyword() + ", handedness "
                                + baseline.handedness().keyword() + ", impaired hand "
                                + baseline.impairedHand().keyword(),
                        "Stroke on " + baseline.strokeOn() + ", "
                                + baseline.strokeType().keyword(),
                        baseline.lesion().isEmpty() ? "" : "Lesion: " + baseline.lesion(),
                        "MMSE total " + baseline.mmse());
            default -> "";
        };
    }

    private static String answered(Criterion criterion, int answer) {
        return criterion.label() + ": " + criterion.answerInWords(answer);
    }

    private static Line revision(int number, String by, String reason) {
        return new Line("Revision", number + ", by " + by + (reason.isEmpty() ? "" : ": " + reason));
    }

    private static String joined(String... parts) {
        return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining("\n"));
    }
}
