package org.regrasp.frontend.outcome;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.textfield.TextField;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.outcome.FormScale;
import org.regrasp.backend.outcome.HandScale;
import org.regrasp.backend.outcome.ItemScale;
import org.regrasp.backend.outcome.Result;
import org.regrasp.backend.outcome.Scale;
import org.regrasp.backend.outcome.TotalScale;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.signal.Hand;

/** The inputs of one kind of result. */
interface ResultEditor {
    Component component();

    /** What is entered so far; input that cannot be read is refused. */
    Result result();

    /** {@code shown} fills the inputs if it is of their kind, and {@code changed} runs after each change by the user. */
    static ResultEditor of(Scale scale, @Nullable Result shown, @Nullable Hand impaired, Runnable changed) {
        return switch (scale) {
            case ItemScale items ->
                new ItemEditor(
                        items, shown instanceof Result.Items scored ? scored.observed() : Map.of(), impaired, changed);
            case HandScale hands ->
                new HandEditor(
                        hands,
                        shown instanceof Result.Tries tries ? tries : Result.Tries.of(List.of(), List.of()),
                        impaired,
                        changed);
            case TotalScale total ->
                new TotalEditor(total, shown instanceof Result.Total(double value) ? value : null, changed);
            case FormScale form ->
                new FormEditor(
                        form,
                        shown instanceof Result.Answers(Map<String, String> answers) ? answers : Map.of(),
                        changed);
        };
    }

    /** A field whose own refusal is shown under it once it is left. */
    static TextField watched(TextField field, Consumer<TextField> check, Runnable changed) {
        field.setManualValidation(true);
        field.setAutoselect(true);
        field.addValueChangeListener(_ -> {
            field.setInvalid(
                    !field.getValue().isBlank() && !Parts.attempt(() -> check.accept(field), field::setErrorMessage));
            changed.run();
        });
        return field;
    }
}
