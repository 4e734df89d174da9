package org.regrasp.signal.therapy.leftright;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.regrasp.signal.Hand;
import org.regrasp.signal.therapy.Note;
import org.regrasp.signal.therapy.Output;
import org.regrasp.signal.therapy.PastRun;

/** The note that ends each trial: its cue, its kind of feedback, and the score at each point, or else why it was left out. */
final class TrialNotes {
    static final String TYPE = "trial";

    private static final String RIGHT = "right";
    private static final String HANDS = "hands";

    private TrialNotes() {}

    /** {@code scores} are by point, and {@code flaw} is empty for a usable trial. */
    static void write(Output out, Hand cued, Feedback feedback, Map<Integer, Double> scores, String flaw) {
        Map<String, Double> values = new HashMap<>();
        values.put(RIGHT, cued == Hand.RIGHT ? 1.0 : 0.0);
        values.put(HANDS, feedback == Feedback.HANDS ? 1.0 : 0.0);
        for (Map.Entry<Integer, Double> score : scores.entrySet()) {
            values.put(key(score.getKey()), score.getValue());
        }
        out.note(TYPE, flaw, values);
    }

    static List<Note> all(List<PastRun> runs) {
        return PastRun.notes(runs, TYPE);
    }

    static List<Note> usable(List<PastRun> runs) {
        return all(runs).stream().filter(trial -> trial.text().isEmpty()).toList();
    }

    static boolean cuedRight(Note trial) {
        return trial.value(RIGHT) == 1;
    }

    static Feedback feedback(Note trial) {
        return trial.value(HANDS) == 1 ? Feedback.HANDS : Feedback.BAR;
    }

    /** NaN if the trial was not scored. */
    static double score(Note trial, int point) {
        return trial.value(key(point));
    }

    private static String key(int point) {
        return "score-".concat(Integer.toString(point));
    }
}
