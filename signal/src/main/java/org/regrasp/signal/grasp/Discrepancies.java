package org.regrasp.signal.grasp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.run.DeviceCommand;
import org.regrasp.signal.run.Fault;
import org.regrasp.signal.run.HandMove;
import org.regrasp.signal.run.Replays;
import org.regrasp.signal.run.RunRecord;

/** Compares what a station recorded with what a replay of its signal gives. */
final class Discrepancies {

    private Discrepancies() {}

    static List<String> between(
            RunRecord run, List<GraspTrial> recorded, List<GraspTrial> replayed, LongUnaryOperator dueAt) {
        List<String> found = new ArrayList<>();
        List<Long> closings = run.commands().stream()
                .filter(command -> command.move() == HandMove.CLOSE)
                .map(DeviceCommand::sample)
                .collect(Collectors.toCollection(ArrayList::new));
        for (int i = 0; i < recorded.size(); i++) {
            String trial = "Trial " + (i + 1) + ": ";
            compare(recorded.get(i), replayed.get(i)).ifPresent(difference -> found.add(trial + difference));
            long due = dueAt.applyAsLong(replayed.get(i).cue());
            if (replayed.get(i).earnsClosing(run.session().impairedHand()) && !closings.remove(Long.valueOf(due))) {
                boolean explained = run.faults().stream()
                        .anyMatch(fault -> fault.sample() == due && fault.kind().equals(Fault.WITHHELD));
                if (!explained) {
                    found.add(trial + "the exoskeleton should have closed, and no command or fault is recorded.");
                }
            }
        }
        closings.forEach(sample -> found.add("The exoskeleton was closed at " + Decimals.fixed(sample / run.rate(), 2)
                + " s, when no decision called for it."));
        return found;
    }

    private static Optional<String> compare(GraspTrial recorded, GraspTrial replayed) {
        if (!outcome(recorded).equals(outcome(replayed))) {
            return Optional.of(
                    "the station recorded " + outcome(recorded) + ", but the signal gives " + outcome(replayed) + ".");
        }
        List<Double> first = numbers(recorded);
        List<Double> second = numbers(replayed);
        boolean same = first.size() == second.size()
                && IntStream.range(0, first.size()).allMatch(i -> Replays.agree(first.get(i), second.get(i)));
        return same ? Optional.empty() : Optional.of("the recorded features or score are not those of the signal.");
    }

    private static String outcome(GraspTrial trial) {
        GraspTrial.Decision decision = trial.decision();
        if (decision != null) {
            return "the decision '" + decision.intent().keyword() + "'";
        }
        return trial.leftOut() == null ? "no decision" : "an unusable trial";
    }

    private static List<Double> numbers(GraspTrial trial) {
        return Stream.of(
                        trial.cbpt().stream(),
                        trial.emgPower().stream(),
                        Stream.ofNullable(trial.decision()).map(GraspTrial.Decision::score))
                .flatMap(Function.identity())
                .toList();
    }
}
