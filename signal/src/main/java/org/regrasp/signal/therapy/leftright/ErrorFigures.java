package org.regrasp.signal.therapy.leftright;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.therapy.Results;

/** Error curves as facts, plots and tables. Each curve has at least one trial. */
final class ErrorFigures {
    private ErrorFigures() {}

    static Results withMeanAndMinimum(Results results, ErrorCurve curve) {
        String from = " from " + Decimals.plain(curve.timing().errorFrom()) + " s";
        return results.with("Mean error" + from, tenths(curve.mean()) + "%")
                .with(
                        "Minimum error" + from,
                        tenths(curve.minimum()) + "%, at " + Decimals.plain(curve.secondsOfMinimum()) + " s");
    }

    /** Its chance limit holds for one point alone, and is the strictest of the curves'. */
    static Results.Graph plot(String title, List<ErrorCurve> curves) {
        List<Double> seconds = curves.getFirst().seconds();
        List<Results.Line> lines = new ArrayList<>();
        curves.forEach(
                curve -> lines.add(new Results.Line(curve.name(), Results.Stroke.LINE, seconds, curve.errors())));
        double limit = curves.stream()
                .mapToDouble(curve -> 100 - curve.score().chanceLimitPercent())
                .min()
                .orElseThrow();
        if (!Double.isNaN(limit)) {
            lines.add(new Results.Line(
                    "Chance limit", Results.Stroke.REFERENCE, seconds, Collections.nCopies(seconds.size(), limit)));
        }
        String across = "Time in the trial (s); cue at "
                + Decimals.plain(curves.getFirst().timing().cue());
        return new Results.Graph(title, across, "Error (%)", lines, List.of(0.0, 60.0));
    }

    static Results.Sheet overTime(List<ErrorCurve> curves) {
        List<Double> seconds = curves.getFirst().seconds();
        List<List<Double>> errors = curves.stream().map(ErrorCurve::errors).toList();
        return new Results.Sheet(
                "Error over the trial (%)",
                Stream.concat(Stream.of("Time (s)"), curves.stream().map(ErrorCurve::name))
                        .toList(),
                IntStream.range(0, seconds.size())
                        .mapToObj(row -> Stream.concat(
                                        Stream.of(Decimals.plain(seconds.get(row))),
                                        errors.stream().map(column -> tenths(column.get(row))))
                                .toList())
                        .toList());
    }

    static Results.Sheet compared(String title, List<ErrorCurve> curves) {
        return new Results.Sheet(
                title,
                List.of("Condition", "Mean error (%)", "Minimum error (%)", "Trials"),
                curves.stream()
                        .map(curve -> List.of(
                                curve.name(),
                                tenths(curve.mean()),
                                tenths(curve.minimum()),
                                curve.score().describe()))
                        .toList());
    }

    private static String tenths(double percent) {
        return Decimals.fixed(percent, 1);
    }
}
