package org.regrasp.backend.biomarker;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.regrasp.backend.figure.Axis;
import org.regrasp.backend.figure.Cells;
import org.regrasp.backend.figure.ColourScale;
import org.regrasp.backend.figure.Figure;
import org.regrasp.backend.figure.HeatMap;
import org.regrasp.backend.figure.Link;
import org.regrasp.backend.figure.LinkMap;
import org.regrasp.backend.figure.Plot;
import org.regrasp.backend.figure.ScalpMap;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Texts;
import org.regrasp.signal.analysis.CoherenceIndex;
import org.regrasp.signal.cleaning.Component;
import org.regrasp.signal.report.Contrast;
import org.regrasp.signal.report.TimeFrequency;
import org.regrasp.signal.scalp.Electrodes;

/** The figures of one recording's EEG. {@code mark} warns of a signal that was not live. */
public record RhythmFigures(String mark) {
    public Figure timeFrequency(TimeFrequency map, String electrode) {
        return HeatMap.figure(
                "ERD at " + electrode + ", " + Texts.counted(map.trials(), "trial"),
                numbers("Time from the cue (s)", map.seconds()).marking(0, "Cue"),
                numbers("Frequency (Hz)", map.hz()),
                grid(requireNonNull(map.ratio().get(electrode))),
                ColourScale.around("Power ÷ that before the cue", 1, 1),
                mark);
    }

    public Figure contrast(Contrast contrast) {
        List<String> electrodes = frontToBack(contrast.signedRSquared().keySet());
        double[][] values = grid(electrodes.stream()
                .map(name -> requireNonNull(contrast.signedRSquared().get(name)))
                .toList());
        return HeatMap.figure(
                "r² of " + contrast.taskTrials() + " task against " + contrast.restTrials() + " rest trials",
                numbers("Frequency (Hz)", contrast.hz()),
                Cells.names("Electrode", electrodes),
                values,
                contrastScale(contrast),
                mark);
    }

    public Figure contrastAt(Contrast contrast, int bin) {
        Map<String, Double> values = new HashMap<>();
        contrast.signedRSquared().forEach((electrode, row) -> values.put(electrode, (double) row.get(bin)));
        return ScalpMap.figure(
                "r² at " + Decimals.fixed(contrast.hz().get(bin), 0) + " Hz", values, contrastScale(contrast), mark);
    }

    /** Each link is drawn on the side that won it. */
    public Figure coherenceIndex(CoherenceIndex index) {
        List<Link> links = new ArrayList<>();
        Set<String> electrodes = new TreeSet<>();
        for (int i = 0; i < index.links().size(); i++) {
            List<String> own = List.of(index.links().get(i).split("/", -1));
            List<String> mirrored = own.stream().map(Electrodes::mirror).toList();
            electrodes.addAll(own);
            electrodes.addAll(mirrored);
            int lead = index.wins().get(i) - index.losses().get(i);
            if (lead != 0) {
                List<String> winner = lead > 0 ? own : mirrored;
                links.add(new Link(
                        winner.getFirst(),
                        winner.getLast(),
                        100.0 * Math.max(index.wins().get(i), index.losses().get(i)) / index.trials()));
            }
        }
        return LinkMap.figure(
                "Coherence index " + Decimals.fixed(index.index(), 3),
                links,
                List.copyOf(electrodes),
                Map.of(),
                ColourScale.rising("Trials won by that side (%)", 50, 100),
                mark);
    }

    public Figure componentMap(Component component) {
        double reach = component.pattern().values().stream()
                .mapToDouble(Math::abs)
                .max()
                .orElse(1);
        return ScalpMap.figure(
                "Component " + component.number() + ", " + Decimals.fixed(100 * component.varianceShare(), 1)
                        + "% of variance",
                component.pattern(),
                ColourScale.around("µV for one SD of it", 0, reach),
                mark);
    }

    public Figure componentSpectrum(Component component) {
        List<Plot.Value> values = IntStream.range(1, component.hz().length)
                .mapToObj(bin -> new Plot.Value(component.hz()[bin], component.power()[bin]))
                .toList();
        return Plot.figure(
                "Spectrum of component " + component.number(),
                Axis.over("Frequency (Hz)", DoubleStream.of(component.hz())),
                Axis.logarithmic("Power (µV²/Hz)", values.stream().mapToDouble(Plot.Value::y)),
                List.of(new Plot.Trace("At the average electrode", Plot.Style.MAIN, values)),
                mark);
    }

    /** Rows from nose to neck, and each from left to right, so that neighbours on the head lie together. */
    private static List<String> frontToBack(Collection<String> electrodes) {
        List<String> rows = List.of("N", "Fp", "AF", "F", "FC", "C", "CP", "P", "PO", "O", "I");
        return electrodes.stream()
                .sorted(Comparator.<String>comparingInt(name ->
                                rows.indexOf(name.replaceFirst("(z|\\d+)$", "").replace('T', 'C')))
                        .thenComparingDouble(name -> Math.atan2(
                                Electrodes.get(name).position().x(),
                                Electrodes.get(name).position().z())))
                .toList();
    }

    private static ColourScale contrastScale(Contrast contrast) {
        double highest = contrast.signedRSquared().values().stream()
                .flatMap(List::stream)
                .mapToDouble(value -> Math.abs(value))
                .max()
                .orElse(0);
        return ColourScale.around(
                "r²; negative where the task lowers amplitude", 0, Math.max(0.2, Math.ceil(10 * highest) / 10));
    }

    private static Cells.Numbers numbers(String label, List<Float> centres) {
        return Cells.numbers(
                label,
                centres.stream()
                        .mapToDouble(centre -> Double.parseDouble(centre.toString()))
                        .toArray());
    }

    private static double[][] grid(List<List<Float>> rows) {
        return rows.stream()
                .map(row -> row.stream().mapToDouble(value -> value).toArray())
                .toArray(double[][]::new);
    }
}
