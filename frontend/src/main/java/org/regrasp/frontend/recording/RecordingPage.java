package org.regrasp.frontend.recording;

import com.vaadin.flow.component.html.Div;
import java.util.List;
import java.util.function.Consumer;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.ParticipantKey;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.analysis.Analyses;
import org.regrasp.backend.analysis.Analysis;
import org.regrasp.backend.analysis.Reanalysis;
import org.regrasp.backend.analysis.StoredRecording;
import org.regrasp.backend.biomarker.BiomarkerFigures;
import org.regrasp.backend.figure.Figure;
import org.regrasp.frontend.ui.FormDialog;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.signal.report.Recipe;

/**
 * What the tabs of a recording share.
 *
 * @param shown the analysis whose results are on the page
 * @param refresh draws the page anew, with the newest analysis
 */
record RecordingPage(
        Actor actor, Analyses.Detail detail, Analysis shown, boolean locked, Reanalysis reanalysis, Runnable refresh) {
    ParticipantKey participant() {
        return detail.subject().key();
    }

    StoredRecording recording() {
        return detail.listing().recording();
    }

    /** That of the newest analysis, on which any change builds. */
    Recipe recipe() {
        return detail.analyses().getLast().recipe();
    }

    boolean mayChange() {
        return detail.subject().allows(Permission.ANALYSE_RECORDINGS)
                && !locked
                && recording().retraction() == null;
    }

    BiomarkerFigures figures() {
        return new BiomarkerFigures(List.of(recording().origin()));
    }

    Div figure(Figure figure) {
        return Parts.figure(figure, participant().code() + " " + recording().heldOn() + " analysis " + shown.number());
    }

    /** Asks for the reason to exclude a trial, or to take it back in. */
    void toggleTrial(int number) {
        boolean exclude = !recipe().excludedTrials().containsKey(number);
        toggle(
                "trial " + number,
                exclude,
                reason -> reanalysis.setTrial(actor, participant(), recording().id(), number, exclude, reason));
    }

    void toggleChannel(String channel) {
        boolean exclude = !recipe().excludedChannels().containsKey(channel);
        toggle(
                channel,
                exclude,
                reason ->
                        reanalysis.setChannel(actor, participant(), recording().id(), channel, exclude, reason));
    }

    static String toggleWords(String what, boolean excluded) {
        return excluded ? "Take " + what + " back in" : "Exclude " + what;
    }

    private void toggle(String what, boolean exclude, Consumer<String> save) {
        new FormDialog(toggleWords(what, !exclude))
                .explain(
                        "The recording is analysed again, and the earlier results are kept. The decisions made at the bedside stay as they were.")
                .openForReason(exclude ? "Exclude" : "Take back in", save, refresh);
    }
}
