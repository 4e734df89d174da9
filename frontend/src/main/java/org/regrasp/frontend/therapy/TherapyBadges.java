package org.regrasp.frontend.therapy;

import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.select.Select;
import java.util.List;
import org.regrasp.backend.therapy.SessionSummary;
import org.regrasp.backend.therapy.Verdict;
import org.regrasp.frontend.ui.Fields;
import org.regrasp.frontend.ui.Tone;
import org.regrasp.signal.decoder.Accuracy;
import org.regrasp.signal.grasp.Rhythm;
import org.regrasp.signal.run.Origin;

public final class TherapyBadges {
    private TherapyBadges() {}

    public static Span of(Origin origin) {
        return switch (origin) {
            case LIVE -> Tone.PLAIN.badge("Live");
            case REPLAYED -> Tone.WARN.badge("Replayed");
            case SIMULATED -> Tone.WARN.badge("Simulated");
        };
    }

    static Span of(Verdict verdict) {
        return (verdict == Verdict.CONFIRMED ? Tone.GOOD : verdict == Verdict.PENDING ? Tone.PLAIN : Tone.BAD)
                .badge(verdict.words());
    }

    /** A session with no run has nothing that could be under analysis. */
    static Span verdictOf(SessionSummary session) {
        return session.runs() == 0 ? Tone.PLAIN.badge("No run has arrived") : of(session.verdict());
    }

    static Object of(Accuracy accuracy) {
        return accuracy.trials() == 0
                ? "–"
                : (accuracy.verdict() == Accuracy.Verdict.ABOVE_CHANCE ? Tone.GOOD : Tone.WARN)
                        .badge(accuracy.verdict().words());
    }

    public static Select<Rhythm> rhythmChoice() {
        return Fields.choice(
                "Rhythm",
                List.of(Rhythm.values()),
                rhythm -> (rhythm == Rhythm.MU ? "Mu, " : "Beta, ") + rhythm.band() + " Hz",
                Rhythm.MU);
    }
}
