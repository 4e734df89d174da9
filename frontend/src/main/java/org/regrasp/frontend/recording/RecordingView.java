package org.regrasp.frontend.recording;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.progressbar.ProgressBar;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.router.Route;
import java.util.Optional;
import java.util.UUID;
import org.regrasp.backend.analysis.Analyses;
import org.regrasp.backend.analysis.Analysis;
import org.regrasp.backend.analysis.Reanalysis;
import org.regrasp.backend.analysis.RecordingUploads;
import org.regrasp.backend.analysis.StoredRecording;
import org.regrasp.backend.participant.Participants;
import org.regrasp.backend.trace.Traces;
import org.regrasp.frontend.therapy.TherapyBadges;
import org.regrasp.frontend.ui.FormDialog;
import org.regrasp.frontend.ui.Links;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Polling;
import org.regrasp.frontend.ui.Screen;
import org.regrasp.frontend.ui.Shell;
import org.regrasp.frontend.ui.Tabs;
import org.regrasp.frontend.ui.Tone;
import org.regrasp.signal.Decimals;

@Route(
        value =
                "studies/:study/participants/:code/recordings/:recording([0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12})",
        layout = Shell.class)
public class RecordingView extends Screen {
    private static final long serialVersionUID = 1L;

    private final Analyses analyses;
    private final Reanalysis reanalysis;
    private final RecordingUploads uploads;
    private final Traces traces;
    private final Participants participants;

    public RecordingView(
            Analyses analyses,
            Reanalysis reanalysis,
            RecordingUploads uploads,
            Traces traces,
            Participants participants) {
        this.participants = participants;
        this.traces = traces;
        this.analyses = analyses;
        this.reanalysis = reanalysis;
        this.uploads = uploads;
    }

    @Override
    protected void draw() {
        Analyses.Detail detail = analyses.detail(actor(), participant(), id());
        Analysis newest = detail.analyses().getLast();
        Optional<Analysis> asked = detail.analyses().stream()
                .filter(analysis -> query("analysis").equals("" + analysis.number()))
                .findFirst();
        Analysis shown = asked.or(() -> detail.analyses().reversed().stream()
                        .filter(Analysis::hasReport)
                        .findFirst())
                .orElse(newest);
        Optional<String> whyLocked = participants.whyLocked(actor(), participant());
        RecordingPage page = new RecordingPage(
                actor(),
                detail,
                shown,
                whyLocked.isPresent(),
                reanalysis,
                asked.isPresent() ? this::showNewest : this::refresh);
        head(page);
        whyLocked.map(Parts::hint).ifPresent(this::add);
        if (!newest.finished()) {
            add(progress(newest));
        } else if (newest.failure() != null) {
            add(Parts.problem("Analysis " + newest.number() + " failed, so this recording counts in no other figure. "
                    + newest.failure()));
        }
        if (shown.number() != newest.number()) {
            add(Parts.row(
                    Tone.WARN.badge("Earlier results"),
                    Parts.hint(
                            "These are of analysis " + shown.number() + "; the newest is " + newest.number() + ".")));
        }
        Tabs tabs = new Tabs().add("Signal", () -> new SignalTab(page, traces));
        analyses.report(actor(), participant(), id(), shown.number())
                .ifPresent(report -> tabs.add("Rhythms", () -> new RhythmsTab(page, report))
                        .add("Coherence", () -> new CoherenceTab(page, report))
                        .add("Muscles", () -> MusclesTab.of(report))
                        .add("Classifier", () -> ClassifierTab.of(page, report))
                        .add("Trials", () -> TrialsTab.of(page, report))
                        .add("Cleaning", () -> new CleaningTab(page, report)));
        tabs.add("History", () -> HistoryTab.of(page));
        add(tabs.build(
                "Recording",
                address()
                        + asked.map(analysis -> "?analysis=" + analysis.number())
                                .orElse(""),
                query("tab")));
    }

    private void head(RecordingPage page) {
        StoredRecording recording = page.recording();
        Div heading = heading(RecordingsPanel.title(recording), TherapyBadges.of(recording.origin()));
        if (page.mayChange()) {
            heading.add(Parts.button(
                    "Change settings",
                    () -> new SettingsForm(
                                    "Settings of this recording", page.recipe().settings())
                            .open(
                                    (settings, reason) ->
                                            reanalysis.setSettings(actor(), participant(), id(), settings, reason),
                                    page.refresh())));
        }
        if (page.mayChange() && recording.uploaded()) {
            heading.add(Parts.quiet(
                    "Retract",
                    () -> new FormDialog("Retract this recording")
                            .explain("For an upload that was matched wrongly, or is someone else's."
                                    + " It stays on record and counts nowhere. This cannot be undone.")
                            .openForReason(
                                    "Retract",
                                    reason -> uploads.retract(actor(), participant(), id(), reason),
                                    this::refresh)));
        }
        Div about = Parts.row(
                new Anchor(Links.tab(participant(), "recordings"), participant().code()));
        if (!recording.uploaded()) {
            about.add(new Anchor(Links.session(participant(), recording.sitting()), "Session"));
        }
        about.add(Parts.hint("Week " + page.detail().listing().week() + " · " + Decimals.fixed(recording.seconds(), 0)
                + " s · analysis " + page.shown().number()
                + (page.shown().finished() ? " by version " + page.shown().software() : "")));
        add(about);
        String uncounted = page.detail().listing().uncounted();
        if (uncounted != null) {
            add(Parts.hint("This recording is left out of weekly and group figures, because " + uncounted
                    + (recording.retraction() == null ? "." : ": " + recording.retraction())));
        }
    }

    private Div progress(Analysis running) {
        ProgressBar bar = Parts.progress("Progress of the analysis", running.progress());
        Div box =
                Parts.box("card", Parts.text("Working on analysis " + running.number() + ": " + running.change()), bar);
        Polling.whileShown(
                box,
                () -> Parts.attempt(
                        () -> {
                            Analysis now = analyses.detail(actor(), participant(), id())
                                    .analyses()
                                    .get(running.number() - 1);
                            bar.setValue(Math.min(1, now.progress()));
                            if (now.finished()) {
                                refresh();
                            }
                        },
                        _ -> refresh()));
        return Parts.status(box);
    }

    private void showNewest() {
        UI.getCurrent().navigate(address(), QueryParameters.of("tab", query("tab")));
    }

    private String address() {
        return Links.recording(participant(), id());
    }

    private UUID id() {
        return UUID.fromString(parameter("recording"));
    }
}
