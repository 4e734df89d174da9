package org.regrasp.frontend.recording;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Subject;
import org.regrasp.backend.analysis.Analyses;
import org.regrasp.backend.analysis.Analysis;
import org.regrasp.backend.analysis.StoredRecording;
import org.regrasp.frontend.therapy.TherapyBadges;
import org.regrasp.frontend.ui.Links;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Table;
import org.regrasp.frontend.ui.Tone;
import org.regrasp.signal.Decimals;

/** Recordings, newest first, each with the state of its analysis. */
public final class RecordingsPanel {
    private RecordingsPanel() {}

    public static Section of(Subject subject, List<Analyses.Listing> recordings, @Nullable String whyLocked) {
        return Parts.card(
                "Recordings",
                subject.allows(Permission.ANALYSE_RECORDINGS)
                        ? List.of(
                                whyLocked != null
                                        ? Parts.hint(whyLocked)
                                        : new Anchor(
                                                Links.participant(subject.key()) + "/upload", "Upload a recording"))
                        : List.of(),
                new Table<>(
                                recordings.reversed(),
                                "There is no recording. Stations send their runs by themselves, and other files can be uploaded.")
                        .column(
                                "Recording",
                                listing -> new Anchor(
                                        Links.recording(
                                                subject.key(),
                                                listing.recording().id()),
                                        title(listing.recording())))
                        .column(
                                "Week",
                                listing -> listing.week() + (listing.uncounted() == null ? "" : " (not counted)"))
                        .column("From", listing -> listing.recording().uploaded() ? "Upload" : "Station")
                        .column(
                                "Signal",
                                listing -> TherapyBadges.of(listing.recording().origin()))
                        .column(
                                "Length",
                                listing -> Decimals.fixed(listing.recording().seconds() / 60, 1) + " min")
                        .column(
                                "Analysis",
                                listing -> listing.recording().retraction() != null
                                        ? Tone.BAD.badge("Retracted")
                                        : badge(listing.newest()))
                        .build());
    }

    static String title(StoredRecording recording) {
        return recording.description() + ", " + recording.heldOn();
    }

    static Span badge(Analysis analysis) {
        if (!analysis.finished()) {
            return Tone.PLAIN.badge(analysis.progress() > 0 ? "Running" : "Waiting");
        }
        return analysis.hasReport() ? Tone.GOOD.badge("Done") : Tone.BAD.badge("Failed");
    }
}
