package org.regrasp.signal.therapy;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Json;
import org.regrasp.signal.Texts;
import org.regrasp.signal.recording.FrameReader;
import org.regrasp.signal.recording.Recording;
import org.regrasp.signal.run.DeviceCommand;
import org.regrasp.signal.run.Ending;
import org.regrasp.signal.run.Fault;
import org.regrasp.signal.run.HandMove;
import org.regrasp.signal.run.Replays;
import org.regrasp.signal.run.RunRecord;

/**
 * A run's machine, run again over the stored signal and inputs.
 *
 * @param replayed the run with the log that the replay gave
 * @param discrepancies where the station's record differs; empty when the replay confirms it
 */
public record RunReplay(PastRun replayed, List<String> discrepancies) {

    public static RunReplay of(PastRun run) {
        return of(run.setup().settings().checked().kind()::machine, run, new Driver.World() {});
    }

    public static RunReplay of(Function<RunStart, Machine> machines, PastRun run, Driver.World watcher) {
        MachineLog recorded = run.log();
        RunRecord record = run.record();
        BadInputException.require(
                recorded.setup().rate() == record.rate()
                        && recorded.setup().impaired() == record.session().impairedHand()
                        && recorded.plan().kind() == record.kind(),
                "The therapy's log and the run's record disagree on the rate, the impaired hand or the kind of run");
        Driver driver = new Driver(
                machines, RunStart.of(recorded.setup(), recorded.plan(), recorded.seed(), record.fitting()), watcher);
        MachineLog again = run.signal().read(recording -> play(driver, recorded, recording));
        List<String> found = new ArrayList<>();
        compare("cue", recorded.cues(), again.cues(), MachineLog.GivenCue::equals, found);
        compare("note", recorded.notes(), again.notes(), RunReplay::same, found);
        compare("device request", recorded.requests(), again.requests(), DeviceCommand::equals, found);
        compareCommands(record, again.requests(), found);
        if (again.samples() != recorded.samples()
                || (record.ending() != Ending.INTERRUPTED && recorded.samples() != record.samples())) {
            found.add("The therapy's log covers " + recorded.samples() + " of the run's " + record.samples()
                    + " samples, and the replay " + again.samples() + ".");
        } else if (run.completed() && !driver.finished()) {
            found.add("The run is recorded as completed, but the replay does not reach its end.");
        }
        return new RunReplay(new PastRun(record, again, run.signal()), List.copyOf(found));
    }

    private static MachineLog play(Driver driver, MachineLog recorded, Recording recording) {
        List<String> channels = recorded.setup().channels();
        FrameReader frames = new FrameReader(recording, channels, FrameReader.USUAL_BLOCK);
        double[] frame = new double[channels.size()];
        int next = 0;
        for (long sample = 0; sample < recorded.samples() && frames.hasNext() && !driver.finished(); sample++) {
            while (next < recorded.inputs().size()
                    && recorded.inputs().get(next).sample() <= sample) {
                MachineLog.Input input = recorded.inputs().get(next++);
                if (input.interruption() != null) {
                    driver.interrupt(input.interruption());
                } else {
                    driver.control(
                            requireNonNull(input.control()), requireNonNullElse(input.via(), Control.Via.BUTTON));
                }
            }
            frames.next(frame);
            driver.accept(frame);
        }
        return driver.log();
    }

    /** Only the first difference is told, since all that follows may be its consequence. */
    private static <T> void compare(
            String what, List<T> recorded, List<T> replayed, BiPredicate<T, T> same, List<String> found) {
        for (int i = 0; i < Math.min(recorded.size(), replayed.size()); i++) {
            if (!same.test(recorded.get(i), replayed.get(i))) {
                found.add(Texts.printable("As " + what + " " + (i + 1) + " the station recorded " + cut(recorded.get(i))
                        + ", but the signal gives " + cut(replayed.get(i)) + "."));
                return;
            }
        }
        if (recorded.size() != replayed.size()) {
            found.add("The station recorded " + Texts.counted(recorded.size(), what) + ", but the signal gives "
                    + replayed.size() + ".");
        }
    }

    private static String cut(Object entry) {
        String json = Json.write(entry);
        return json.length() > 200 ? json.substring(0, 200) + "…" : json;
    }

    private static boolean same(Note recorded, Note replayed) {
        return recorded.sample() == replayed.sample()
                && recorded.type().equals(replayed.type())
                && recorded.text().equals(replayed.text())
                && recorded.values().keySet().equals(replayed.values().keySet())
                && replayed.values().entrySet().stream()
                        .allMatch(entry -> Replays.agree(recorded.value(entry.getKey()), entry.getValue()));
    }

    /** The gate may open the hand unasked, and refuses all else only after a fault, which the record then holds. */
    private static void compareCommands(RunRecord run, List<DeviceCommand> requests, List<String> found) {
        Set<DeviceCommand> sent = new HashSet<>(run.commands());
        Set<DeviceCommand> asked = new HashSet<>(requests);
        Set<Long> withheld = run.faults().stream()
                .filter(fault -> fault.kind().equals(Fault.WITHHELD))
                .map(Fault::sample)
                .collect(Collectors.toSet());
        long firstFault = run.faults().stream().mapToLong(Fault::sample).min().orElse(Long.MAX_VALUE);
        requests.stream()
                .filter(request -> !sent.contains(request))
                .filter(request -> request.move() == HandMove.OPEN
                        ? request.sample() < firstFault
                        : !withheld.contains(request.sample()))
                .findFirst()
                .ifPresent(request -> found.add("The device should have been told to " + told(request, run)
                        + ", and no command or fault is recorded."));
        run.commands().stream()
                .filter(command -> command.move() != HandMove.OPEN && !asked.contains(command))
                .findFirst()
                .ifPresent(command -> found.add(
                        "The device was told to " + told(command, run) + ", when no decision called for it."));
    }

    private static String told(DeviceCommand command, RunRecord run) {
        return command.move().keyword() + " at " + Decimals.fixed(command.sample() / run.rate(), 2) + " s";
    }
}
