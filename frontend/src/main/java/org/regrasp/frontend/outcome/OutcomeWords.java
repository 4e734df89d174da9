package org.regrasp.frontend.outcome;

import com.vaadin.flow.component.html.Span;
import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.ParticipantKey;
import org.regrasp.backend.outcome.Assessment;
import org.regrasp.backend.outcome.Chart;
import org.regrasp.backend.outcome.Slot;
import org.regrasp.frontend.ui.Links;
import org.regrasp.frontend.ui.Tone;
import org.regrasp.signal.Texts;

/** How the outcome screens name states, windows and addresses. */
public final class OutcomeWords {
    private OutcomeWords() {}

    public static String link(ParticipantKey participant, Slot slot) {
        return Links.participant(participant) + "/outcomes/" + Links.segment(slot.visit()) + "/"
                + Links.segment(slot.measure());
    }

    public static String overview(ParticipantKey participant) {
        return Links.tab(participant, "outcomes");
    }

    static String window(Assessment.Window window) {
        return window.opens().equals(window.closes())
                ? window.opens().toString()
                : window.opens() + " to " + window.closes();
    }

    static Optional<Span> outside(Assessment assessment, @Nullable LocalDate on) {
        long days = on == null || assessment.window() == null
                ? 0
                : assessment.window().daysOutside(on);
        return days == 0
                ? Optional.empty()
                : Optional.of(Tone.WARN.badge(Texts.counted(Math.abs(days), "day") + (days < 0 ? " early" : " late")));
    }

    static Span state(Chart chart, Assessment assessment) {
        return assessment
                .current()
                .map(revision -> switch (revision.state()) {
                    case FINAL -> Tone.GOOD.badge(assessment.corrected() ? "Corrected" : "Final");
                    case DRAFT -> Tone.WARN.badge("Draft");
                    case MISSING, CLEARED -> Tone.PLAIN.badge(revision.state().words());
                })
                .orElseGet(() -> expectation(chart, assessment));
    }

    private static Span expectation(Chart chart, Assessment assessment) {
        Assessment.Window window = assessment.window();
        if (chart.historical()
                || chart.followUpEndedOn() != null
                || chart.bars().containsKey(assessment.slot())) {
            return Tone.PLAIN.badge("Not entered");
        }
        long days = window == null ? -assessment.visit().day() : window.daysOutside(chart.today());
        return days < 0 ? Tone.PLAIN.badge("Planned") : days == 0 ? Tone.INFO.badge("Due") : Tone.BAD.badge("Overdue");
    }
}
