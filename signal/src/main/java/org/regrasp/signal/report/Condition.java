package org.regrasp.signal.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Hand;

/** What a cue means. Only rest has no hand. */
public record Condition(Task task, @Nullable Hand hand) {
    public static final Condition REST = new Condition(Task.REST, null);

    public Condition {
        BadInputException.require((hand == null) == (task == Task.REST), "Every cue but rest names a hand");
    }

    public static List<Condition> all() {
        return Stream.of(Task.values())
                .flatMap(task -> task == Task.REST
                        ? Stream.of(REST)
                        : Stream.of(Hand.values()).map(hand -> new Condition(task, hand)))
                .toList();
    }

    public static Optional<Condition> labelled(String label) {
        return all().stream()
                .filter(condition -> condition.label().equals(label))
                .findFirst();
    }

    /** As the events of a stored recording are labelled: "grasp-left", "rest". */
    public String label() {
        return task.keyword() + (hand == null ? "" : "-" + hand.keyword());
    }

    public String words() {
        return task.words() + (hand == null ? "" : ", " + hand.keyword() + " hand");
    }

    public boolean movesTheHand() {
        return task == Task.GRASP || task == Task.EXTENSION;
    }
}
