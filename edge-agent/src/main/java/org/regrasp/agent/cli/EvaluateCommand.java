package org.regrasp.agent.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Keyword;
import org.regrasp.signal.Texts;
import org.regrasp.signal.analysis.LeftOutTrial;
import org.regrasp.signal.decoder.Accuracy;
import org.regrasp.signal.feature.Window;
import org.regrasp.signal.format.Recordings;
import org.regrasp.signal.imagery.Calibration;
import org.regrasp.signal.imagery.CuedEpochs;
import org.regrasp.signal.imagery.DecoderKind;
import org.regrasp.signal.imagery.Evaluation;
import org.regrasp.signal.recording.Recording;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "evaluate", description = "Score each recording with a decoder trained on the others.")
final class EvaluateCommand implements Runnable {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "Two or more runs of one person: " + Recordings.FORMATS + ".")
    private List<Path> files = List.of();

    @Option(names = "--decoder", paramLabel = "csp-lda|tangent|auto", description = "Default: auto.")
    private String decoder = "auto";

    @Option(
            names = "--classes",
            required = true,
            paramLabel = "T1,T2",
            description =
                    "The labels of the events that begin a trial of each class. A positive score means the first.")
    private String classes = "";

    @Option(names = "--eeg", required = true, paramLabel = "C3,Cz,C4", description = "The EEG channels, 2 to 128.")
    private String eeg = "";

    @Option(names = "--window", paramLabel = "0.5,3.5", description = "Seconds after the cue. Default: 0.5,3.5.")
    private String window = "0.5,3.5";

    @Mixin
    private Terminal terminal;

    record Trial(double seconds, String label, double score) {}

    record FileResult(String file, int trials, int correct, List<Trial> scores, List<LeftOutTrial> leftOut) {}

    /** The chance limit is a share, as the accuracy is; null when even a perfect score could be luck. */
    record Result(
            DecoderKind decoder,
            double accuracy,
            double auc,
            int trials,
            int correct,
            @Nullable Double chanceLimit,
            Accuracy.Verdict verdict,
            List<FileResult> files) {}

    @Override
    public void run() {
        DecoderKind kind = Keyword.parse(DecoderKind.class, decoder);
        List<String> channels = CuedFile.names(eeg, "--eeg");
        BadInputException.require(
                files.size() >= 2, "Name at least two files: each is scored by a decoder trained on the others");
        List<CuedEpochs> runs = read(kind, channels, CuedFile.names(classes, "--classes"), Window.parse(window));
        Calibration all = new Calibration(
                kind, channels, runs.stream().map(CuedEpochs::windows).toList(), List.of());
        List<Evaluation> parts = new ArrayList<>();
        for (int run = 0; run < runs.size(); run++) {
            parts.add(Evaluation.leavingOut(run, all));
            terminal.progress("Scored " + (run + 1) + " of " + runs.size() + " files");
        }
        Evaluation pooled = Evaluation.pooled(parts);
        OptionalInt limit = pooled.chanceLimit();
        Result result = new Result(
                kind,
                pooled.accuracy(),
                pooled.auc(),
                pooled.trials(),
                pooled.correct(),
                limit.isPresent() ? Double.valueOf((double) limit.getAsInt() / pooled.trials()) : null,
                pooled.verdict(),
                IntStream.range(0, runs.size())
                        .mapToObj(run -> fileResult(files.get(run), runs.get(run), parts.get(run)))
                        .toList());
        terminal.result(result, () -> describe(result));
    }

    private List<CuedEpochs> read(DecoderKind kind, List<String> channels, List<String> labels, Window span) {
        List<CuedEpochs> runs = new ArrayList<>();
        int trials = 0;
        for (Path file : files) {
            CuedEpochs run;
            try (Recording recording = Recordings.open(file)) {
                recording.warnings().forEach(warning -> terminal.note("Warning: " + file + ": " + warning));
                try {
                    run = CuedEpochs.of(recording, kind, channels, labels, span);
                } catch (BadInputException unusable) {
                    throw new BadInputException(file + ": " + unusable.getMessage(), unusable);
                }
            }
            trials += run.trials().size();
            BadInputException.require(
                    trials <= Calibration.MOST_WINDOWS,
                    "The files may hold at most " + Calibration.MOST_WINDOWS + " trials together");
            for (int earlier = 0; earlier < runs.size(); earlier++) {
                if (run.isRepeatedIn(runs.get(earlier))) {
                    throw new BadInputException(file + " repeats the trials of " + files.get(earlier)
                            + ", so the decoder would be tested on what it was trained on");
                }
            }
            runs.add(run);
        }
        return runs;
    }

    private static FileResult fileResult(Path file, CuedEpochs run, Evaluation scored) {
        List<Trial> trials = IntStream.range(0, scored.trials())
                .mapToObj(i -> new Trial(
                        run.trials().get(i).seconds(),
                        run.trials().get(i).label(),
                        scored.scores().get(i).value()))
                .toList();
        return new FileResult(file.toString(), scored.trials(), scored.correct(), trials, run.leftOut());
    }

    private static String describe(Result result) {
        Table table = new Table("File", "Trials", "Correct", "Left out");
        StringBuilder leftOut = new StringBuilder();
        for (FileResult file : result.files()) {
            table.row(file.file(), file.trials(), file.correct(), file.leftOut().size());
            if (!file.leftOut().isEmpty()) {
                leftOut.append("\nIn ")
                        .append(Texts.printable(file.file()))
                        .append(':')
                        .append(CuedFile.leftOut(file.leftOut()));
            }
        }
        Double limit = result.chanceLimit();
        return table + "\n" + result.decoder().keyword() + ": " + result.correct() + " of " + result.trials()
                + " correct ("
                + Decimals.percent(result.accuracy()) + "), AUC " + Decimals.fixed(result.auc(), 3) + ". "
                + result.verdict().words()
                + (limit == null ? "" : " (the chance limit is " + Decimals.percent(limit) + ")") + ".\n" + leftOut;
    }
}
