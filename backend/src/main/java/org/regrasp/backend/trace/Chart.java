package org.regrasp.backend.trace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.Keyword;
import org.regrasp.signal.Texts;
import org.regrasp.signal.grasp.GraspLog;
import org.regrasp.signal.grasp.GraspTrial;
import org.regrasp.signal.recording.ChannelNames;
import org.regrasp.signal.recording.Recording;
import org.regrasp.signal.report.Material;
import org.regrasp.signal.run.RunRecord;
import org.regrasp.signal.therapy.MachineLog;

/**
 * All that the viewer shows of a recording but its samples. Seconds count stored samples.
 *
 * @param channels in the order in which they are asked for
 * @param marks in order of time
 */
public record Chart(double rate, long samples, List<Lane> channels, List<Mark> marks) {
    public record Lane(String name, Carries carries) {}

    /** Force is in newtons, and the others in microvolts. */
    public enum Carries implements Keyword {
        EEG,
        EMG,
        FORCE
    }

    public enum Kind implements Keyword {
        CUE,
        DECISION,
        DEVICE,
        FAULT,
        GAP
    }

    /** {@code trial} is a cue's number, and 0 for any other mark. */
    public record Mark(double seconds, Kind kind, String text, int trial) {}

    static Chart of(Material material, @Nullable RunRecord run) {
        Recording recording = material.recording();
        double rate = recording.rate();
        List<Mark> marks = new ArrayList<>();
        material.trials()
                .forEach(trial -> marks.add(new Mark(
                        trial.seconds(),
                        Kind.CUE,
                        trial.number() + ": " + trial.condition().words(),
                        trial.number())));
        Arrays.stream(recording.timeline().gaps(rate))
                .forEach(sample -> marks.add(new Mark(sample / rate, Kind.GAP, "Gap", 0)));
        if (run != null) {
            run.commands()
                    .forEach(command -> marks.add(new Mark(
                            command.sample() / rate,
                            Kind.DEVICE,
                            "Device: " + command.move().keyword(),
                            0)));
            run.faults()
                    .forEach(fault -> marks.add(new Mark(
                            fault.sample() / rate,
                            Kind.FAULT,
                            Texts.printable(fault.kind()).replace('-', ' '),
                            0)));
            marks.addAll(decisions(run));
        }
        marks.sort(Comparator.comparingDouble(Mark::seconds));
        Map<String, Carries> carries = new HashMap<>();
        material.montage().eeg().forEach(name -> carries.put(ChannelNames.key(name), Carries.EEG));
        material.montage().emg().forEach(name -> carries.put(ChannelNames.key(name), Carries.EMG));
        return new Chart(
                rate,
                recording.samples(),
                recording.channelNames().stream()
                        .map(name -> new Lane(name, carries.getOrDefault(ChannelNames.key(name), Carries.FORCE)))
                        .toList(),
                marks);
    }

    /** Decisions and moves, held against the signal, would show a sham. */
    Chart forBlindedReader() {
        return new Chart(
                rate,
                samples,
                channels,
                marks.stream()
                        .filter(mark -> mark.kind() == Kind.CUE || mark.kind() == Kind.GAP)
                        .toList());
    }

    private static List<Mark> decisions(RunRecord run) {
        List<Mark> marks = new ArrayList<>();
        if (run.therapy() instanceof MachineLog log) {
            log.notes()
                    .forEach(note -> marks.add(new Mark(
                            note.sample() / run.rate(),
                            Kind.DECISION,
                            Texts.printable(note.type() + (note.text().isEmpty() ? "" : ": " + note.text()))
                                    .replace('-', ' '),
                            0)));
        } else if (run.therapy() instanceof GraspLog log) {
            for (GraspTrial trial : log.trials()) {
                GraspTrial.Decision decision = trial.decision();
                if (decision != null) {
                    long at = log.setup().settings().cbpt().window().end(trial.cue(), run.rate());
                    marks.add(new Mark(
                            at / run.rate(),
                            Kind.DECISION,
                            "Decided: " + decision.intent().keyword(),
                            0));
                }
            }
        }
        return marks;
    }
}
