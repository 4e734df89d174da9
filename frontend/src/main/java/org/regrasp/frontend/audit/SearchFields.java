package org.regrasp.frontend.audit;

import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.datepicker.DatePicker;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.regrasp.backend.audit.AuditLog;
import org.regrasp.backend.audit.TrailFilter;
import org.regrasp.frontend.ui.Fields;
import org.springframework.util.function.SingletonSupplier;

/** The fields by which the trail is searched. */
final class SearchFields extends Div {
    private static final long serialVersionUID = 1L;

    private final TextField participant = Fields.search("Participant");
    private final ComboBox<String> user;
    private final ComboBox<String> kind;
    private final DatePicker from = Fields.date("From (UTC)", null);
    private final DatePicker to = Fields.date("To (UTC)", null);
    private final TextField entry = Fields.search("Entry");

    SearchFields(Supplier<AuditLog.Suggestions> source, boolean byParticipant) {
        Supplier<AuditLog.Suggestions> suggestions = SingletonSupplier.of(source)::obtain;
        user = suggesting("User", () -> suggestions.get().users());
        kind = suggesting(
                "Kind",
                () -> suggestions.get().kinds().stream()
                        .map(SearchFields::words)
                        .toList());

        from.setClearButtonVisible(true);
        to.setClearButtonVisible(true);
        getElement().setAttribute("role", "search");
        if (byParticipant) {
            add(participant);
        }
        add(user, kind, from, to, entry);
    }

    static String words(String action) {
        return action.replace('-', ' ');
    }

    void whenChanged(Runnable search) {
        Stream.<HasValue<?, ?>>of(participant, user, kind, from, to, entry)
                .forEach(field -> field.addValueChangeListener(_ -> search.run()));
    }

    TrailFilter filter() {
        return TrailFilter.parse(participant.getValue(), text(user), text(kind), text(from), text(to))
                .withEntry(entry.getValue());
    }

    private static String text(HasValue<?, ?> field) {
        return Objects.toString(field.getValue(), "");
    }

    /** Suggestions are read only when the list is opened, which in a large trail takes longer than a search. */
    private static ComboBox<String> suggesting(String label, Supplier<List<String>> suggestions) {
        ComboBox<String> field = new ComboBox<>(label);
        field.setItems(query -> suggestions.get().stream()
                .filter(word -> word.contains(query.getFilter().orElse("").toLowerCase(Locale.ROOT)))
                .skip(query.getOffset())
                .limit(query.getLimit()));
        field.setClearButtonVisible(true);
        field.addCustomValueSetListener(typed -> field.setValue(typed.getDetail()));
        return field;
    }
}
