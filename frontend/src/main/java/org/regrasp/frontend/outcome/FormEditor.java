package org.regrasp.frontend.outcome;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.datepicker.DatePicker;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regrasp.backend.outcome.FormScale;
import org.regrasp.backend.outcome.Result;
import org.regrasp.backend.study.Field;
import org.regrasp.frontend.ui.Fields;
import org.regrasp.frontend.ui.Parts;

/** The fields of a study's own form. */
final class FormEditor implements ResultEditor {
    private final Div form = Parts.box("form");
    private final Map<String, Supplier<String>> answers = new LinkedHashMap<>();
    private final Runnable changed;

    FormEditor(FormScale scale, Map<String, String> shown, Runnable changed) {
        this.changed = changed;
        scale.fields().forEach(field -> answers.put(field.key(), input(field, shown.getOrDefault(field.key(), ""))));
    }

    @Override
    public Component component() {
        return Parts.card("Answers", Parts.hint("Leave a field empty if it was not answered. Write no names."), form);
    }

    @Override
    public Result result() {
        return new Result.Answers(answers.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, answer -> answer.getValue().get())));
    }

    private Supplier<String> input(Field field, String shown) {
        return switch (field.type()) {
            case NUMBER -> {
                TextField number = Fields.number(field.label(), shown.isEmpty() ? null : Double.valueOf(shown));
                number.setHelperText(FormScale.range(field));
                form.add(ResultEditor.watched(number, typed -> FormScale.valid(field, typed.getValue()), changed));
                yield number::getValue;
            }
            case CHOICE ->
                added(Fields.choice(
                        field.label(),
                        Stream.concat(Stream.of(""), field.choices().stream()).toList(),
                        choice -> choice.isEmpty() ? "Not answered" : choice,
                        shown))::getValue;
            case DATE -> {
                DatePicker date = added(Fields.date(field.label(), shown.isEmpty() ? null : LocalDate.parse(shown)));
                yield () -> Objects.toString(Fields.dateOrNull(date), "");
            }
            case TEXT -> added(Fields.area(field.label(), shown))::getValue;
        };
    }

    private <F extends Component & HasValue<?, ?>> F added(F input) {
        input.addValueChangeListener(_ -> changed.run());
        form.add(input);
        return input;
    }
}
