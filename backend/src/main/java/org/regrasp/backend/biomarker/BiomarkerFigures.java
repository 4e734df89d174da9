package org.regrasp.backend.biomarker;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.regrasp.backend.figure.Axis;
import org.regrasp.backend.figure.ColourScale;
import org.regrasp.backend.figure.Figure;
import org.regrasp.backend.figure.Plot;
import org.regrasp.backend.figure.ScalpMap;
import org.regrasp.backend.statistics.Correlation;
import org.regrasp.backend.study.Measure;
import org.regrasp.backend.therapy.SessionSummary;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Hand;
import org.regrasp.signal.decoder.Accuracy;
import org.regrasp.signal.grasp.Rhythm;
import org.regrasp.signal.run.Origin;

/** The figures of a session and of a recovery. Each says so when its signals were not live. */
public final class BiomarkerFigures {
    private static final double ALPHA = 0.05;

    private final String mark;

    public BiomarkerFigures(Collection<Origin> origins) {
        mark = origins.stream()
                .filter(origin -> origin != Origin.LIVE)
                .distinct()
                .sorted()
                .map(origin -> origin == Origin.SIMULATED ? "Simulated" : "Replayed")
                .collect(Collectors.joining(", "));
    }

    /** "Simulated", "Replayed", both or nothing, for other figures of the same signals. */
    public String mark() {
        return mark;
    }

    /** CBPT and its control share a scale, so that they can be compared by eye. */
    public Figure sessionFigure(Topographies session, Series series) {
        double highest = session.values().entrySet().stream()
                .filter(entry ->
                        entry.getKey().marker() != Marker.ERD && entry.getKey().rhythm() == series.rhythm())
                .flatMap(entry -> entry.getValue().values().stream())
                .max(Comparator.naturalOrder())
                .orElse(0.0);
        ColourScale scale = scale(series, highest);
        return ScalpMap.figure(
                series.marker().words() + ", " + series.hand().keyword() + " hand", session.of(series), scale, mark);
    }

    /** Those of one hand and rhythm that have values, in the order of the markers. */
    public List<Figure> sessionFigures(Topographies session, Hand hand, Rhythm rhythm) {
        return Stream.of(Marker.values())
                .map(marker -> new Series(marker, hand, rhythm))
                .filter(series -> !session.of(series).isEmpty())
                .map(series -> sessionFigure(session, series))
                .toList();
    }

    public Figure correlationFigure(
            Series series, Recovery.Outcome outcome, List<Recovery.Association> associations, boolean signed) {
        return ScalpMap.figure(
                series.marker().words() + " with " + outcome.measure().name(),
                correlations(associations, signed),
                correlationScale(series, signed),
                mark);
    }

    /** {@code highest} is the highest CBPT, or its control, of all maps that are to be compared. */
    public static ColourScale scale(Series series, double highest) {
        return series.marker() == Marker.ERD
                ? ColourScale.around(inBand("Power after the cue ÷ before it", series), 1, 0.8)
                : ColourScale.rising(
                        inBand("Mean |r| of EEG and EMG power", series), 0, Math.max(0.4, Math.ceil(5 * highest) / 5));
    }

    public static Map<String, Double> correlations(List<Recovery.Association> associations, boolean signed) {
        return associations.stream()
                .collect(Collectors.toMap(
                        Recovery.Association::electrode,
                        found -> signed
                                ? found.correlation().r()
                                : found.correlation().p() <= ALPHA
                                        ? Math.abs(found.correlation().r())
                                        : 0));
    }

    public static ColourScale correlationScale(Series series, boolean signed) {
        return signed
                ? ColourScale.around(inBand("Pearson's r over the weeks", series), 0, 1)
                : ColourScale.rising(inBand("|r| over the weeks; 0 where p > 0.05", series), 0, 1);
    }

    public Figure scatterFigure(Series series, Recovery.Outcome outcome, Recovery.Association association) {
        Correlation fit = association.correlation();
        DoubleSummaryStatistics x = association.pairs().stream()
                .mapToDouble(Recovery.Pair::biomarker)
                .summaryStatistics();
        List<Plot.Trace> traces = List.of(
                new Plot.Trace(
                        "Study week",
                        Plot.Style.POINTS,
                        association.pairs().stream()
                                .map(pair -> new Plot.Value(
                                        pair.biomarker(), pair.outcome(), 0, String.valueOf(pair.week())))
                                .toList()),
                new Plot.Trace(
                        "Least squares",
                        Plot.Style.REFERENCE,
                        DoubleStream.of(x.getMin(), x.getMax())
                                .mapToObj(end -> new Plot.Value(end, fit.intercept() + fit.slope() * end))
                                .toList()));
        return Plot.figure(
                association.electrode() + ": r = " + Decimals.fixed(fit.r(), 2) + ", n = " + fit.n(),
                Axis.over(inBand(series.marker().words(), series), DoubleStream.of(x.getMin(), x.getMax())),
                Plot.heightFor(withUnit(outcome.measure()), traces),
                traces,
                mark);
    }

    /** Mean and SD over electrodes, for both hands; CBPT comes with its control. */
    public Figure trendFigure(Recovery recovery, Marker marker, Rhythm rhythm) {
        Hand impaired = recovery.impaired();
        List<Plot.Trace> traces = new ArrayList<>(List.of(
                weekly(
                        recovery,
                        new Series(marker, impaired, rhythm),
                        "Impaired hand (" + impaired.keyword() + ")",
                        Plot.Style.MAIN),
                weekly(
                        recovery,
                        new Series(marker, impaired.other(), rhythm),
                        "Healthy hand (" + impaired.other().keyword() + ")",
                        Plot.Style.SECOND)));
        if (marker == Marker.CBPT) {
            traces.add(weekly(
                    recovery,
                    new Series(Marker.SHUFFLED, impaired, rhythm),
                    "Impaired, shuffled",
                    Plot.Style.MAIN_CONTROL));
            traces.add(weekly(
                    recovery,
                    new Series(Marker.SHUFFLED, impaired.other(), rhythm),
                    "Healthy, shuffled",
                    Plot.Style.SECOND_CONTROL));
        }
        return Plot.figure(
                marker.words() + " by week, " + rhythm.band() + " Hz",
                Axis.counting(
                        "Study week",
                        recovery.weeks().containsKey(0) ? 0 : 1,
                        recovery.weeks().isEmpty() ? 1 : recovery.weeks().lastKey()),
                Plot.heightFor(marker.words() + ", mean ± SD over electrodes", traces, marker == Marker.ERD ? 1 : 0),
                traces,
                mark);
    }

    public Figure outcomeFigure(Recovery.Outcome outcome) {
        List<Plot.Trace> traces = new ArrayList<>(List.of(new Plot.Trace(
                outcome.measure().name(),
                Plot.Style.MAIN,
                outcome.byWeek().entrySet().stream()
                        .map(week -> new Plot.Value(week.getKey(), week.getValue()))
                        .toList())));
        Double baseline = outcome.byWeek().get(0);
        Double important = outcome.measure().importantChange();
        if (baseline != null && important != null) {
            traces.add(new Plot.Trace(
                    "Important change (+" + Decimals.plain(important) + ")",
                    Plot.Style.REFERENCE,
                    outcome.byWeek().keySet().stream()
                            .map(week -> new Plot.Value(week, baseline + important))
                            .toList()));
        }
        return Plot.figure(
                outcome.measure().name() + " by week",
                Axis.counting("Study week", 0, outcome.byWeek().lastKey()),
                Plot.heightFor(withUnit(outcome.measure()), traces, 0),
                traces,
                mark);
    }

    /** Sessions are numbered by their place in the list. Only CBPT grasp has a decoder of EMG alone. */
    public Figure accuracyFigure(List<SessionSummary> sessions) {
        List<Plot.Value> decoder = new ArrayList<>();
        List<Plot.Value> emgOnly = new ArrayList<>();
        List<Plot.Value> limit = new ArrayList<>();
        for (int number = 1; number <= sessions.size(); number++) {
            SessionSummary session = sessions.get(number - 1);
            Accuracy accuracy = session.accuracy();
            if (accuracy.trials() > 0) {
                decoder.add(new Plot.Value(number, 100 * accuracy.share()));
                if (session.therapy() == null) {
                    emgOnly.add(new Plot.Value(number, 100 * accuracy.emgOnlyShare()));
                }
            }
            if (accuracy.chanceLimit().isPresent()) {
                limit.add(new Plot.Value(number, 100.0 * accuracy.chanceLimit().getAsInt() / accuracy.trials()));
            }
        }
        return Plot.figure(
                "Accuracy by session",
                Axis.counting("Session", 1, sessions.size()),
                new Axis("Correct (%)", 0, 100, 25),
                List.of(
                        new Plot.Trace("Feedback", Plot.Style.MAIN, decoder),
                        new Plot.Trace("EMG alone", Plot.Style.SECOND, emgOnly),
                        new Plot.Trace("Chance limit (p ≤ 0.05)", Plot.Style.REFERENCE, limit)),
                mark);
    }

    /** Grip and a study's own forms carry their unit in their name. */
    public static String withUnit(Measure measure) {
        return measure.name()
                + switch (measure.instrument()) {
                    case ARAT, FMA_UE, MMSE -> " (points)";
                    case BOX_BLOCK -> " (blocks)";
                    case GRIP_KG, FORM -> "";
                };
    }

    /** A downloaded figure has no page around it to say which rhythm it shows. */
    private static String inBand(String unit, Series series) {
        return unit + ", " + series.rhythm().band() + " Hz";
    }

    private static Plot.Trace weekly(Recovery recovery, Series series, String name, Plot.Style style) {
        return new Plot.Trace(
                name,
                style,
                recovery.trend(series).entrySet().stream()
                        .map(week -> new Plot.Value(
                                week.getKey(),
                                week.getValue().mean(),
                                series.marker() == Marker.SHUFFLED
                                        ? 0
                                        : week.getValue().sd(),
                                ""))
                        .toList());
    }
}
