package org.regrasp.frontend.ui;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasLabel;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.checkbox.CheckboxGroup;
import com.vaadin.flow.component.datepicker.DatePicker;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Hand;
import org.regrasp.signal.Keyword;
import org.regrasp.signal.Texts;

/** Input fields, and their values as services take them. Numbers are typed as text: a browser's own field reads 1,5 as 15. */
public final class Fields {
    private static final LocalDate EARLIEST = LocalDate.of(1900, 1, 1);
    private static final String DATE_EXAMPLE = "Write it like 2026-01-31.";

    private Fields() {}

    public static TextField text(String label, String value) {
        TextField field = new TextField(label);
        field.setValue(value);
        return field;
    }

    /** Reports what is typed as soon as the typing pauses. */
    public static TextField search(String label) {
        TextField field = new TextField(label);
        field.setClearButtonVisible(true);
        field.setValueChangeMode(ValueChangeMode.LAZY);
        return field;
    }

    public static TextArea area(String label, String value) {
        TextArea field = new TextArea(label);
        field.setValue(value);
        return field;
    }

    public static TextField number(String label, @Nullable Number value) {
        TextField field = text(label, value == null ? "" : Decimals.plain(value.doubleValue()));
        field.getElement().executeJs("this.inputElement.inputMode = 'decimal'");
        return field;
    }

    public static DatePicker date(String label, @Nullable LocalDate value) {
        DatePicker field = new DatePicker(label);
        // With yyyy a year of two digits is completed, and 03-01-26 becomes the 26th of January 2003.
        field.setI18n(new DatePicker.DatePickerI18n()
                .setDateFormat("uuuu-MM-dd")
                .setFirstDayOfWeek(1)
                .setBadInputErrorMessage(DATE_EXAMPLE)
                .setMinErrorMessage(DATE_EXAMPLE));
        field.setMin(EARLIEST);
        field.setPlaceholder("YYYY-MM-DD");
        field.setAutoOpen(false);
        if (value != null) {
            field.setValue(value);
        }
        return field;
    }

    public static <T> Select<T> choice(
            String label, Collection<T> options, Function<T, String> words, @Nullable T value) {
        Select<T> field = new Select<>();
        field.setLabel(label);
        field.setItemLabelGenerator(words::apply);
        field.setItems(options);
        if (value != null) {
            field.setValue(value);
        }
        return field;
    }

    public static <T extends Keyword> Select<T> choice(String label, T[] options, @Nullable T value) {
        return choice(label, List.of(options), option -> option.words(), value);
    }

    public static Select<Hand> impairedHand(@Nullable Hand value) {
        return choice("Impaired hand", List.of(Hand.values()), hand -> hand == Hand.LEFT ? "Left" : "Right", value);
    }

    public static <T> CheckboxGroup<T> several(
            String label, Collection<T> options, Function<T, String> words, Collection<T> chosen) {
        CheckboxGroup<T> field = new CheckboxGroup<>(label);
        field.setItemLabelGenerator(words::apply);
        field.setItems(options);
        field.setValue(options.stream().filter(chosen::contains).collect(Collectors.toSet()));
        return field;
    }

    /** The condition is asked now, and again whenever one of its causes changes. */
    public static void showWhile(Component field, BooleanSupplier condition, HasValue<?, ?>... causes) {
        field.setVisible(condition.getAsBoolean());
        for (HasValue<?, ?> cause : causes) {
            cause.addValueChangeListener(_ -> field.setVisible(condition.getAsBoolean()));
        }
    }

    public static <V, F extends HasValue<?, V> & HasLabel> V required(F field) {
        if (field instanceof DatePicker date) {
            requireReadable(date);
        }
        BadInputException.require(!field.isEmpty(), Texts.quoted(field.getLabel()) + " is needed.");
        return field.getValue();
    }

    /** What the browser cannot read arrives as no date at all, which must not pass for a field left empty. */
    static void requireReadable(DatePicker field) {
        BadInputException.require(
                field.isEmpty() ? !field.isInvalid() : !field.getValue().isBefore(EARLIEST),
                Texts.quoted(field.getLabel()) + " cannot be read. " + DATE_EXAMPLE);
    }

    public static @Nullable LocalDate dateOrNull(DatePicker field) {
        requireReadable(field);
        return field.getValue();
    }

    public static int whole(TextField field) {
        return (int) Decimals.parseWhole(required(field), Texts.quoted(field.getLabel()), 0, 1_000_000);
    }

    public static @Nullable Integer wholeOrNull(TextField field) {
        return field.getValue().isBlank() ? null : whole(field);
    }

    public static double decimal(TextField field) {
        return Decimals.parse(required(field), Texts.quoted(field.getLabel()));
    }

    public static @Nullable Double decimalOrNull(TextField field) {
        return field.getValue().isBlank() ? null : decimal(field);
    }
}
