package org.regrasp.frontend.outcome;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.datepicker.DatePicker;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.outcome.Assessment;
import org.regrasp.backend.outcome.Chart;
import org.regrasp.backend.outcome.FormScale;
import org.regrasp.backend.outcome.HandScale;
import org.regrasp.backend.outcome.ItemScale;
import org.regrasp.backend.outcome.Result;
import org.regrasp.backend.outcome.Revision;
import org.regrasp.backend.outcome.Scale;
import org.regrasp.backend.outcome.TotalScale;
import org.regrasp.frontend.ui.Fields;
import org.regrasp.frontend.ui.Parts;

/** An assessment's date and inputs, above a bar that keeps the running score and the buttons in view. */
final class EntryForm extends Div {
    private static final long serialVersionUID = 1L;

    private final Chart chart;
    private final Assessment assessment;
    private final DatePicker date;
    private final Div window = new Div();
    private final Div inputs = new Div();
    private final Div running = Parts.status(Parts.box("running"));
    private final Div refusal = Parts.box("refusal");
    private final Div bar = Parts.box("action-bar", refusal, running);
    private final Map<Boolean, ResultEditor> editors = new HashMap<>();
    private boolean totalOnly;

    EntryForm(Chart chart, Assessment assessment) {
        this.chart = chart;
        this.assessment = assessment;
        Optional<Revision> entered = assessment.current().filter(revision -> revision.result() != null);
        date = Fields.date("Assessed on", entered.isPresent() ? entered.get().on() : likelyDate(chart, assessment));
        date.addValueChangeListener(_ -> changed());
        Div top = Parts.box("row entry-head", date, window);
        totalOnly = entered.map(Revision::result)
                .filter(Result.Total.class::isInstance)
                .isPresent();
        if (assessment.scale() instanceof ItemScale || assessment.scale() instanceof HandScale) {
            Checkbox alone = new Checkbox("Only the total is known", totalOnly);
            alone.addValueChangeListener(ticked -> {
                totalOnly = ticked.getValue();
                showEditor();
                changed();
            });
            top.add(alone);
        }
        addClassNames("entry", "stack");
        add(top, inputs, bar);
        Parts.loadScript(this, "outcome-entry.js");
        showEditor();
        showProgress();
    }

    /** A visit typed up from paper has one date, so the one just given for another of its measures comes before today. */
    private static @Nullable LocalDate likelyDate(Chart chart, Assessment assessment) {
        return chart.at(assessment.visit().key()).stream()
                .flatMap(other -> other.current().stream())
                .filter(revision -> revision.on() != null
                        && LocalDate.ofInstant(revision.recordedAt(), chart.zone())
                                .equals(chart.today()))
                .max(Comparator.comparing(Revision::recordedAt))
                .map(Revision::on)
                .orElse(chart.historical() ? null : chart.today());
    }

    void offer(Component... buttons) {
        bar.add(Parts.row(buttons));
    }

    @Nullable
    LocalDate date() {
        return Fields.dateOrNull(date);
    }

    Result result() {
        return editor().result();
    }

    boolean unsaved() {
        return getElement().hasAttribute("unsaved");
    }

    void forgetChanges() {
        getElement().removeAttribute("unsaved");
    }

    void refuse(String message, Component... remedies) {
        refusal.removeAll();
        refusal.add(Parts.problem(message));
        refusal.add(remedies);
    }

    private ResultEditor editor() {
        return editors.computeIfAbsent(
                totalOnly,
                _ -> ResultEditor.of(
                        totalOnly ? assessment.scale().total().orElseThrow() : assessment.scale(),
                        assessment.current().map(Revision::result).orElse(null),
                        chart.impairedHand(),
                        this::changed));
    }

    private void showEditor() {
        inputs.removeAll();
        inputs.add(editor().component());
    }

    private void changed() {
        getElement().setAttribute("unsaved", true);
        refusal.removeAll();
        showProgress();
    }

    private void showProgress() {
        window.removeAll();
        Assessment.Window days = assessment.window();
        if (days != null) {
            window.add(new Span("Window " + OutcomeWords.window(days) + " "));
            OutcomeWords.outside(assessment, date.getValue()).ifPresent(window::add);
        }
        running.removeAll();
        Parts.attempt(
                () -> {
                    Scale scale = assessment.scale();
                    Result result = scale.checked(result());
                    if (scale.total().isPresent() && scale.score(result).isPresent()) {
                        TotalScale total = scale.total().get();
                        running.add(Parts.box(
                                "number",
                                new Text(assessment.brief(result) + (total.whole() ? " / " + total.most() : ""))));
                    }
                    running.add(Parts.hint(scale.gap(result)
                            .map(gap -> "To do: " + gap)
                            .orElse(scale instanceof FormScale ? "" : "Complete.")));
                },
                problem -> running.add(Parts.hint(problem)));
    }
}
