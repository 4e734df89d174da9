package org.regrasp.frontend.recording;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.ListItem;
import com.vaadin.flow.component.html.OrderedList;
import com.vaadin.flow.component.html.Section;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.regrasp.backend.biomarker.RhythmFigures;
import org.regrasp.frontend.ui.FormDialog;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.signal.Texts;
import org.regrasp.signal.report.Report;

/** The steps that were done, and the independent components for a person to judge. */
final class CleaningTab extends Div {
    private static final long serialVersionUID = 1L;
    private static final int COMPONENTS_AT_ONCE = 8;

    private final RecordingPage page;
    private final Set<Integer> rejected = new TreeSet<>();
    private final Div components = Parts.box("components");

    CleaningTab(RecordingPage page, Report report) {
        this.page = page;
        addClassName("stack");
        Section steps = Parts.card("Steps");
        if (report.steps().isEmpty()) {
            steps.add(Parts.hint(
                    "Nothing was cleaned. Choose filters, rejection, a reference or ICA under “Change settings”."));
        } else {
            steps.add(new OrderedList(report.steps().stream().map(ListItem::new).toArray(ListItem[]::new)));
        }
        report.notes().forEach(note -> steps.add(Parts.hint(note)));
        add(steps);
        if (!report.components().isEmpty()) {
            rejected.addAll(page.shown().recipe().rejectedComponents());
            add(Parts.card(
                    "Independent components",
                    page.mayChange() ? List.of(Parts.primary("Remove the ticked components", this::reject)) : List.of(),
                    Parts.hint("Blinks lie at the front and are slow. Muscle lies at the rim and"
                            + " stays strong above 20 Hz. Brain rhythms peak near 10 or 20 Hz."),
                    components));
            show(report, 0);
        }
    }

    private void show(Report report, int first) {
        RhythmFigures figures = new RhythmFigures(page.figures().mark());
        int end = Math.min(first + COMPONENTS_AT_ONCE, report.components().size());
        report.components().subList(first, end).forEach(component -> {
            Checkbox tick = new Checkbox("Reject component " + component.number(), component.rejected());
            tick.setReadOnly(!page.mayChange());
            tick.addValueChangeListener(change -> {
                if (change.getValue()) {
                    rejected.add(component.number());
                } else {
                    rejected.remove(component.number());
                }
            });
            components.add(Parts.box(
                    "component",
                    tick,
                    page.figure(figures.componentMap(component)),
                    page.figure(figures.componentSpectrum(component))));
        });
        if (end < report.components().size()) {
            components.add(new Button("Show more (" + (report.components().size() - end) + " left)", click -> {
                click.getSource().removeFromParent();
                show(report, end);
            }));
        }
    }

    private void reject() {
        new FormDialog(
                        rejected.isEmpty()
                                ? "Remove no component"
                                : "Remove " + Texts.counted(rejected.size(), "component"))
                .explain("Ticked: "
                        + (rejected.isEmpty()
                                ? "none"
                                : Texts.listed(
                                        rejected.stream().map(String::valueOf).toList())) + ".")
                .openForReason(
                        "Analyse",
                        reason -> page.reanalysis()
                                .rejectComponents(
                                        page.actor(),
                                        page.participant(),
                                        page.recording().id(),
                                        page.shown().number(),
                                        List.copyOf(rejected),
                                        reason),
                        page.refresh());
    }
}
