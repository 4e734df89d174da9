package org.regrasp.frontend.group;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeDetails;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.select.Select;
import java.util.List;
import org.regrasp.backend.group.GroupLinks;
import org.regrasp.backend.group.LinkMeasure;
import org.regrasp.frontend.ui.Fields;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Table;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Texts;
import org.regrasp.signal.filter.Band;
import org.regrasp.signal.report.Condition;

/** The links between scalp and arm that a movement changes. */
final class LinksCards {
    private LinksCards() {}

    static Div of(GroupLinks links, String study) {
        if (links.bands().isEmpty()) {
            return Parts.box(
                    "card",
                    Parts.hint("The links appear once recordings with EMG and movements have been analysed."
                            + " A recording's Coherence tab says why it gave none."));
        }
        Select<Condition> movement = Fields.choice(
                "Movement",
                links.movements(),
                choice -> choice.words().replace("right", "impaired").replace("left", "healthy"),
                links.movements().getFirst());
        Select<Band> band = Fields.choice(
                "Band",
                links.bands(),
                choice -> choice + " Hz",
                links.bands().get(Math.min(1, links.bands().size() - 1)));
        Select<Boolean> ownPeak = Fields.choice(
                "Rest is read", List.of(true, false), own -> own ? "At its own peak" : "At the task's peak", true);
        movement.setWidth("16rem");
        return Parts.box(
                "stack",
                Parts.row(movement, band, ownPeak),
                Parts.hint("Two-sided paired t of task against rest, with the false discovery"
                        + " rate held over all pairs and bands. Read at the task's peak,"
                        + " rest loses even in pure noise, since a highest value is compared"
                        + " with an ordinary one. Read at its own peak, it does not."
                        + " CMC also grows at every electrode when a muscle merely works harder;"
                        + " trust a link that the normalised map has too."),
                Parts.redrawn(
                        "stack",
                        box -> links.arms()
                                .forEach(arm -> box.add(card(
                                        links, arm, movement.getValue(), band.getValue(), ownPeak.getValue(), study))),
                        movement,
                        band,
                        ownPeak));
    }

    private static Section card(
            GroupLinks links, String arm, Condition movement, Band band, boolean ownPeak, String study) {
        Div columns = Parts.box("columns");
        for (LinkMeasure measure : LinkMeasure.values()) {
            GroupLinks.Tests tests = links.test(arm, movement, measure, ownPeak);
            Div column = Parts.box(
                    "stack",
                    Parts.hint(measure.words() + ": " + Texts.counted(tests.participants(), "participant") + ", and "
                            + tests.without() + " with no such recording. "
                            + Texts.counted(tests.tested().size(), "test") + "; " + tests.untested()
                            + " more had too few values or no spread."));
            if (!tests.tested().isEmpty()) {
                column.add(
                        Parts.figure(links.figure(tests, band), study),
                        new NativeDetails("All pairs at " + band + " Hz", table(tests, band)));
            }
            columns.add(column);
        }
        return Parts.card(arm, columns);
    }

    private static Div table(GroupLinks.Tests tests, Band band) {
        return new Table<>(
                        tests.tested().stream()
                                .filter(pair -> pair.band().equals(band))
                                .toList(),
                        "No pair could be tested in this band.")
                .column("Pair", pair -> pair.first() + " and " + pair.second())
                .column("n", pair -> pair.test().n())
                .column("Task − rest", pair -> Decimals.significant(pair.test().meanChange(), 3))
                .column("t", pair -> Decimals.fixed(pair.test().t(), 2))
                .column("p", pair -> Parts.probability(pair.test().p()))
                .column("q", pair -> Parts.probability(pair.q()))
                .build();
    }
}
