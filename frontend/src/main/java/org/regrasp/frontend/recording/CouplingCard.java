package org.regrasp.frontend.recording;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeDetails;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.select.Select;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.regrasp.backend.biomarker.CouplingFigures;
import org.regrasp.frontend.ui.Fields;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Table;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.analysis.Coupling;
import org.regrasp.signal.filter.Band;
import org.regrasp.signal.report.Couplings;
import org.regrasp.signal.report.Montage;
import org.regrasp.signal.report.Reading;
import org.regrasp.signal.report.Report;

/** One measure of coupling in one movement: all pairs in a band, and one pair over frequency. */
final class CouplingCard {
    private final RecordingPage page;
    private final Coupling coupling;
    private final CouplingFigures figures;
    private final List<Couplings.Spectrum> spectra;
    private final Select<Band> band;
    private final Select<String> first;
    private final Select<String> second;

    CouplingCard(RecordingPage page, Montage montage, Report.Movement movement, Coupling coupling) {
        this.page = page;
        this.coupling = coupling;
        Couplings couplings = requireNonNull(movement.couplings());
        figures = new CouplingFigures(couplings, montage, page.figures().mark());
        spectra = couplings.spectra().stream()
                .filter(spectrum -> spectrum.coupling() == coupling)
                .toList();
        List<Band> bands = couplings.readings().stream()
                .filter(reading -> reading.coupling() == coupling)
                .map(Reading::band)
                .distinct()
                .toList();
        band = Fields.choice(
                "Band",
                bands,
                choice -> choice + " Hz",
                bands.get(coupling != Coupling.COHERENCY && bands.size() > 1 ? 1 : 0));
        List<String> firsts =
                spectra.stream().map(Couplings.Spectrum::first).distinct().toList();
        List<String> seconds =
                spectra.stream().map(Couplings.Spectrum::second).distinct().toList();
        List<String> otherSide =
                montage.musclesOf(requireNonNull(movement.condition().hand()).other());
        Reading strongest = Collections.max(
                figures.readings(coupling, band.getValue()),
                Comparator.comparing((Reading pair) ->
                                !otherSide.contains(pair.first()) && !otherSide.contains(pair.second()))
                        .thenComparingDouble(Reading::task));
        boolean muscles = coupling == Coupling.IMC;
        first = Fields.choice(muscles ? "First muscle" : "Electrode", firsts, name -> name, strongest.first());
        second = Fields.choice(muscles ? "Second muscle" : "Muscle", seconds, name -> name, strongest.second());
    }

    Section build() {
        return Parts.card(
                switch (coupling) {
                    case CMC -> "Corticomuscular coupling (CMC)";
                    case IMC -> "Intermuscular coherence (IMC)";
                    case COHERENCY -> "Coherency";
                },
                List.of(band, first, second),
                Parts.redrawn("figures", this::draw, band, first, second),
                Parts.redrawn(
                        "stack",
                        box -> box.add(new NativeDetails("All pairs at " + band.getValue() + " Hz", table())),
                        band));
    }

    private void draw(Div box) {
        if (coupling != Coupling.COHERENCY) {
            box.add(page.figure(figures.links(coupling, band.getValue())));
        }
        if (coupling != Coupling.IMC) {
            box.add(page.figure(figures.scalp(coupling, band.getValue(), second.getValue())));
        }
        Set<String> pair = new HashSet<>(List.of(first.getValue(), second.getValue()));
        spectra.stream()
                .filter(spectrum -> pair.equals(Set.of(spectrum.first(), spectrum.second())))
                .findFirst()
                .ifPresentOrElse(
                        spectrum -> {
                            box.add(page.figure(figures.spectrum(spectrum)));
                            spectrum.singleTrials().stream()
                                    .filter(trials -> trials.band().equals(band.getValue()))
                                    .forEach(trials -> box.add(page.figure(figures.singleTrials(spectrum, trials))));
                        },
                        () -> box.add(Parts.hint("Choose two different muscles.")));
    }

    private Div table() {
        List<Reading> readings = figures.readings(coupling, band.getValue());
        boolean peaks = coupling != Coupling.COHERENCY;
        double[] q = peaks ? figures.q(coupling, band.getValue()) : new double[0];
        Function<Integer, Reading.Peak> peak =
                row -> requireNonNull(readings.get(row).peak());
        return new Div(
                Parts.hint(
                        peaks
                                ? "In " + coupling.unit()
                                        + ". p is one-sided: that of the peak's coherence between"
                                        + " independent signals, corrected for the frequencies searched."
                                : "The mean " + coupling.unit() + " over the band, without the mains frequency."),
                new Table<>(IntStream.range(0, readings.size()).boxed().toList(), "")
                        .column(
                                "Pair",
                                row -> readings.get(row).first() + " and "
                                        + readings.get(row).second())
                        .columnIf(
                                peaks,
                                "Peak at",
                                row -> Decimals.fixed(peak.apply(row).hz(), 0) + " Hz")
                        .column(
                                "Task",
                                row -> Decimals.significant(readings.get(row).task(), 3))
                        .column(
                                "Rest",
                                row -> Decimals.significant(readings.get(row).rest(), 3))
                        .columnIf(
                                peaks,
                                "Rest at its own peak",
                                row -> Decimals.significant(peak.apply(row).restOwnPeak(), 3))
                        .columnIf(
                                peaks,
                                "Coherence",
                                row -> Decimals.fixed(peak.apply(row).coherence(), 3))
                        .columnIf(
                                peaks,
                                "p",
                                row -> Parts.probability(peak.apply(row).p()))
                        .columnIf(peaks, "q, false discovery", row -> Parts.probability(q[row]))
                        .build());
    }
}
