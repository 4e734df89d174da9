package org.regrasp.frontend.study;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.component.textfield.TextField;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.study.Field;
import org.regrasp.backend.study.Instrument;
import org.regrasp.backend.study.Measure;
import org.regrasp.backend.study.Protocol;
import org.regrasp.frontend.ui.Fields;
import org.regrasp.frontend.ui.FormDialog;
import org.regrasp.frontend.ui.Parts;

/** Edits a measure: a standard scale's threshold, or all of a form. */
final class MeasureForm {
    private final Div list = Parts.box("stack");
    private final List<FieldEditor> editors = new ArrayList<>();

    private MeasureForm() {}

    static void open(Draft draft, @Nullable Measure old) {
        Protocol protocol = draft.protocol();
        Instrument instrument = old == null ? Instrument.FORM : old.instrument();
        FormDialog form = new FormDialog(old == null ? "Add a form" : "Edit " + old.name());
        TextField name = form.add(Fields.text("Name", old == null ? "" : old.name()));
        TextField important = form.add(Fields.number("Important change", old == null ? null : old.importantChange()));
        MeasureForm fields = new MeasureForm();
        if (instrument == Instrument.FORM) {
            form.explain("A form's first number is its score.").add(fields.list);
            form.add(Parts.row(Parts.quiet("Add a field", () -> fields.add(null))));
            if (old == null) {
                fields.add(null);
            } else {
                old.fields().forEach(fields::add);
            }
        }
        List<String> takenKeys = Stream.concat(
                        protocol.measures().stream().map(Measure::key),
                        Stream.of(Instrument.values()).map(Instrument::key))
                .toList();
        draft.save(
                form,
                () -> protocol.withOutcomes(
                        Draft.replaced(
                                protocol.measures(),
                                old,
                                new Measure(
                                        old == null ? Draft.newKey(name.getValue(), takenKeys.stream()) : old.key(),
                                        name.getValue(),
                                        instrument,
                                        Fields.decimalOrNull(important),
                                        fields.read())),
                        protocol.visits(),
                        protocol.primary()));
    }

    private void add(@Nullable Field old) {
        FieldEditor editor = new FieldEditor(old);
        Div card = Parts.box(
                "card", Parts.box("form", editor.label, editor.type, editor.least, editor.most, editor.choices));
        card.add(Parts.row(Parts.quiet("Remove the field", () -> {
            editors.remove(editor);
            card.removeFromParent();
        })));
        editors.add(editor);
        list.add(card);
    }

    private List<Field> read() {
        List<String> keys = editors.stream()
                .flatMap(editor -> Stream.ofNullable(editor.key))
                .collect(Collectors.toCollection(ArrayList::new));
        List<Field> fields = new ArrayList<>();
        for (FieldEditor editor : editors) {
            fields.add(editor.read(
                    editor.key == null ? Draft.newKey(editor.label.getValue(), keys.stream()) : editor.key));
            keys.add(fields.getLast().key());
        }
        return fields;
    }

    private static final class FieldEditor {
        private final @Nullable String key;
        private final TextField label;
        private final Select<Field.Type> type;
        private final TextField least;
        private final TextField most;
        private final TextArea choices;

        FieldEditor(@Nullable Field old) {
            key = old == null ? null : old.key();
            label = Fields.text("Label", old == null ? "" : old.label());
            type = Fields.choice("Type", Field.Type.values(), old == null ? Field.Type.NUMBER : old.type());
            least = Fields.number("Lowest value", old == null ? null : old.least());
            most = Fields.number("Highest value", old == null ? null : old.most());
            choices = Fields.area("Options, one on each line", old == null ? "" : String.join("\n", old.choices()));
            List.of(least, most)
                    .forEach(limit -> Fields.showWhile(limit, () -> type.getValue() == Field.Type.NUMBER, type));
            Fields.showWhile(choices, () -> type.getValue() == Field.Type.CHOICE, type);
        }

        Field read(String chosenKey) {
            return new Field(
                    chosenKey,
                    label.getValue(),
                    type.getValue(),
                    least.isVisible() ? Fields.decimalOrNull(least) : null,
                    most.isVisible() ? Fields.decimalOrNull(most) : null,
                    choices.isVisible()
                            ? choices.getValue()
                                    .lines()
                                    .filter(line -> !line.isBlank())
                                    .toList()
                            : List.of());
        }
    }
}
