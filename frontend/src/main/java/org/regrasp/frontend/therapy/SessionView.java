package org.regrasp.frontend.therapy;

import static java.util.Objects.requireNonNullElse;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.DescriptionList;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeDetails;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.router.Route;
import java.time.ZoneId;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.analysis.Analyses;
import org.regrasp.backend.analysis.StoredRecording;
import org.regrasp.backend.biomarker.Biomarkers;
import org.regrasp.backend.therapy.SessionSummary;
import org.regrasp.backend.therapy.Sessions;
import org.regrasp.backend.therapy.Verdict;
import org.regrasp.frontend.monitoring.Margins;
import org.regrasp.frontend.ui.Links;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Screen;
import org.regrasp.frontend.ui.Shell;
import org.regrasp.frontend.ui.Table;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.exchange.SessionReport;
import org.regrasp.signal.run.SessionHeading;

@Route(
        value =
                "studies/:study/participants/:code/sessions/:session([0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12})",
        layout = Shell.class)
public class SessionView extends Screen {
    private static final long serialVersionUID = 1L;

    private final Sessions sessions;
    private final Biomarkers biomarkers;
    private final Analyses analyses;
    private final Margins margins;

    public SessionView(Sessions sessions, Biomarkers biomarkers, Analyses analyses, Margins margins) {
        this.margins = margins;
        this.analyses = analyses;
        this.sessions = sessions;
        this.biomarkers = biomarkers;
    }

    @Override
    protected void draw() {
        Sessions.Detail session = sessions.detail(actor(), participant(), UUID.fromString(parameter("session")));
        SessionSummary summary = session.summary();
        ZoneId zone = summary.site().zone();
        Div heading = heading(
                "Session of " + Parts.moment(summary.startedAt(), zone),
                TherapyBadges.of(summary.origin()),
                TherapyBadges.verdictOf(summary));
        if (summary.verdict() == Verdict.PENDING) {
            heading.add(Parts.button("Look again", this::refresh));
        }
        if (summary.uncounted() != null) {
            add(Parts.hint("This session is left out of the weekly figures, because " + summary.uncounted() + "."));
        }
        session.runs()
                .forEach(run -> Stream.ofNullable(run.findings())
                        .flatMap(findings -> findings.problems().stream())
                        .limit(20)
                        .forEach(problem -> add(Parts.problem("Run " + run.number() + ": " + problem))));
        SessionResults results = resultsOf(session);
        add(Parts.box(
                "columns",
                Parts.card("Result", result(results.facts(), session.report())),
                Parts.card("Setting", setting(session))));
        add(runs(session.runs(), results));
        results.overview().ifPresent(this::add);
        if (!session.faults().isEmpty()) {
            add(Parts.card(
                    "Faults",
                    new Table<>(session.faults(), "")
                            .column("When", fault -> Parts.moment(fault.at(), zone))
                            .column("Kind", fault -> fault.kind().replace('-', ' '))
                            .column("What happened", SessionReport.TimedFault::message)
                            .build()));
        }
        add(margins.of(participant(), this::refresh).sessionCard(summary.id()));
    }

    private SessionResults resultsOf(Sessions.Detail session) {
        String therapy = session.summary().therapy();
        return therapy == null
                ? new GraspResults(
                        session,
                        biomarkers.ofSession(
                                actor(), participant(), session.summary().id()),
                        subject(session))
                : new PrescribedResults(session, therapy, subject(session));
    }

    private static DescriptionList result(List<Object> ofTherapy, @Nullable SessionReport report) {
        return Parts.facts(Stream.concat(
                        ofTherapy.stream(),
                        Stream.of(
                                "Warm-up",
                                report == null
                                        ? "No report has arrived."
                                        : Decimals.fixed(report.warmUpSeconds() / 60.0, 1) + " min",
                                "Pain",
                                rating(report == null ? null : report.pain()),
                                "Fatigue",
                                rating(report == null ? null : report.fatigue()),
                                "Notes",
                                report == null || report.notes().isEmpty() ? "–" : report.notes()))
                .toArray());
    }

    private DescriptionList setting(Sessions.Detail session) {
        SessionHeading heading = session.heading();
        return Parts.facts(
                "Participant",
                Links.to(participant()),
                "Impaired hand",
                heading.impairedHand(),
                "Study week",
                session.summary().week(),
                "Station",
                session.summary().site().code() + ", " + session.station(),
                "Therapist",
                requireNonNullElse(heading.therapist(), "None: run from the command line"),
                "Source",
                heading.source(),
                "Device",
                heading.device(),
                "Protocol version",
                session.protocolVersion());
    }

    private Section runs(List<Sessions.Run> runs, SessionResults results) {
        List<StoredRecording> recordings = analyses.of(actor(), participant()).stream()
                .map(Analyses.Listing::recording)
                .toList();
        Section card = Parts.card(
                "Runs",
                new Table<>(runs, "No run has arrived.")
                        .column("Run", Sessions.Run::number)
                        .column("Kind", Sessions.Run::kind)
                        .column("Ending", Sessions.Run::ending)
                        .column("Length", run -> Decimals.fixed(run.seconds(), 0) + "\u00a0s")
                        .column("Result", results::inOneLine)
                        .column("Check on the server", run -> TherapyBadges.of(run.verdict()))
                        .column("Recording", run -> recordingOf(run, recordings))
                        .build());
        for (Sessions.Run run : runs) {
            card.add(new NativeDetails(
                    "Details of run " + run.number(),
                    Parts.box(
                            "stack",
                            Parts.hint("Recorded by version " + run.software() + ". SHA-256 " + run.sha256()),
                            results.details(run))));
        }
        return card;
    }

    private @Nullable Anchor recordingOf(Sessions.Run run, List<StoredRecording> recordings) {
        return recordings.stream()
                .filter(recording -> recording.sha256().equals(run.sha256()))
                .findFirst()
                .map(recording ->
                        new Anchor(Links.recording(participant(), recording.id()), "Traces of run " + run.number()))
                .orElse(null);
    }

    private String subject(Sessions.Detail session) {
        return participant().code() + " "
                + session.summary()
                        .startedAt()
                        .atZone(session.summary().site().zone())
                        .toLocalDate();
    }

    private static String rating(@Nullable Integer rating) {
        return rating == null ? "Not asked" : rating + " of 10";
    }
}
