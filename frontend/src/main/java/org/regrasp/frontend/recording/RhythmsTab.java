package org.regrasp.frontend.recording;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.select.Select;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regrasp.backend.biomarker.RhythmFigures;
import org.regrasp.backend.biomarker.Topographies;
import org.regrasp.frontend.therapy.TherapyBadges;
import org.regrasp.frontend.ui.Fields;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Hand;
import org.regrasp.signal.Texts;
import org.regrasp.signal.grasp.Rhythm;
import org.regrasp.signal.report.Contrast;
import org.regrasp.signal.report.Quantity;
import org.regrasp.signal.report.Report;
import org.regrasp.signal.report.TimeFrequency;
import org.regrasp.signal.scalp.Electrodes;

/** ERD, CBPT and r² of one movement at a time. */
final class RhythmsTab extends Div {
    private static final long serialVersionUID = 1L;

    private final RecordingPage page;
    private final RhythmFigures figures;

    RhythmsTab(RecordingPage page, Report report) {
        this.page = page;
        figures = new RhythmFigures(page.figures().mark());
        addClassName("stack");
        if (report.movements().isEmpty()) {
            add(Parts.hint("No cue asks for a grasp or an extension, so there is nothing to compare with rest."));
            return;
        }
        Select<Report.Movement> movement = Movements.choice(report, report.movements());
        add(
                Parts.row(movement),
                Parts.redrawn("stack", box -> draw(box, movement.getValue()), movement),
                Movements.omissions(report, Quantity.ERD, Quantity.CBPT, Quantity.TIME_FREQUENCY, Quantity.R_SQUARED));
    }

    private void draw(Div box, Report.Movement movement) {
        if (!movement.biomarkers().isEmpty()) {
            box.add(maps(movement));
        }
        if (movement.timeFrequency() != null) {
            box.add(timeFrequency(movement, movement.timeFrequency()));
        }
        if (movement.contrast() != null) {
            box.add(contrast(movement.contrast()));
        }
    }

    private Section maps(Report.Movement movement) {
        Topographies values = Topographies.of(movement.biomarkers());
        Select<Rhythm> rhythm = TherapyBadges.rhythmChoice();
        return Parts.card(
                "Scalp maps",
                List.of(rhythm),
                Parts.hint(
                        "ERD is over "
                                + Texts.counted(movement.biomarkers().getFirst().erdTrials(), "trial")
                                + "; a ratio below 1 is desynchronisation."
                                + (movement.biomarkers().getFirst().cbptTrials() == 0
                                        ? ""
                                        : " Where CBPT does not exceed its shuffled control, EEG and EMG may share nothing but the task.")),
                Parts.redrawn(
                        "figures",
                        box -> page.figures()
                                .sessionFigures(
                                        values,
                                        requireNonNull(movement.condition().hand()),
                                        rhythm.getValue())
                                .forEach(map -> box.add(page.figure(map))),
                        rhythm));
    }

    private Section timeFrequency(Report.Movement movement, TimeFrequency map) {
        Set<String> electrodes = new TreeSet<>(map.ratio().keySet());
        Select<String> electrode =
                Fields.choice("Electrode", electrodes, name -> name, motorElectrode(movement, electrodes));
        return Parts.card(
                "ERD over time and frequency",
                List.of(electrode),
                Parts.redrawn(
                        "figures wide",
                        box -> Stream.of(electrode.getValue(), Electrodes.mirror(electrode.getValue()))
                                .distinct()
                                .filter(electrodes::contains)
                                .sorted(Comparator.comparingDouble(
                                        name -> Electrodes.get(name).position().x()))
                                .forEach(name -> box.add(page.figure(figures.timeFrequency(map, name)))),
                        electrode));
    }

    /** The electrode over the motor cortex opposite the hand, where there is one. */
    private static String motorElectrode(Report.Movement movement, Collection<String> electrodes) {
        String usual = movement.condition().hand() == Hand.RIGHT ? "C3" : "C4";
        return electrodes.contains(usual) ? usual : electrodes.iterator().next();
    }

    private Section contrast(Contrast contrast) {
        List<Integer> bins = IntStream.range(0, contrast.hz().size()).boxed().toList();
        Select<Integer> bin = Fields.choice(
                "Frequency",
                bins,
                index -> Decimals.fixed(contrast.hz().get(index), 0) + " Hz",
                Collections.min(
                        bins,
                        Comparator.comparingDouble(
                                index -> Math.abs(contrast.hz().get(index) - 12))));
        return Parts.card(
                "Task against rest",
                List.of(bin),
                Parts.problem(
                        contrast.broadband().isEmpty()
                                ? ""
                                : "The task raises nearly all of 20-70 Hz at " + Texts.listed(contrast.broadband())
                                        + ". That is likely muscle of the face or neck, not brain."),
                Parts.box(
                        "figures wide",
                        page.figure(figures.contrast(contrast)),
                        Parts.redrawn(
                                "stack",
                                box -> box.add(page.figure(figures.contrastAt(contrast, bin.getValue()))),
                                bin)));
    }
}
