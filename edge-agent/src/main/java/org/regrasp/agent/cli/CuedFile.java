package org.regrasp.agent.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.analysis.LeftOutTrial;
import org.regrasp.signal.format.Recordings;
import org.regrasp.signal.recording.Recording;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What every analysis is told: a recording, and the events that begin its trials. */
final class CuedFile {
    @Parameters(paramLabel = "FILE", description = "A recording: " + Recordings.FORMATS + ".")
    private Path file = Path.of("");

    @Option(
            names = "--cue",
            required = true,
            paramLabel = "move,rest",
            description = "The labels of the events that begin a trial.")
    private String cues = "";

    Recording open(Terminal terminal) {
        Recording recording = Recordings.open(file);
        recording.warnings().forEach(warning -> terminal.note("Warning: " + warning));
        return recording;
    }

    List<String> labels() {
        return names(cues, "--cue");
    }

    static List<String> names(String typed, String option) {
        List<String> names = Stream.of(typed.split(","))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList();
        BadInputException.require(!names.isEmpty(), option + " names nothing");
        return names;
    }

    static String leftOut(List<LeftOutTrial> trials) {
        Table table = new Table("Seconds", "Cue", "Left out because");
        trials.forEach(trial -> table.row(Decimals.fixed(trial.seconds(), 3), trial.label(), trial.reason()));
        return trials.isEmpty() ? "No trial was left out." : "\n" + table;
    }
}
