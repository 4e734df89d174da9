package org.regrasp.frontend.audit;

import static java.util.Objects.requireNonNullElse;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeDetails;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.regrasp.frontend.ui.Parts;

/** An entry's old and new value. Where both are records, the fields that differ come first. */
final class ChangeCell {
    private static final int LONGEST_OPEN_VALUE = 100;
    private static final int MOST_DIFFERENCES = 8;

    private ChangeCell() {}

    static @Nullable Div of(@Nullable String before, @Nullable String after) {
        if (before == null && after == null) {
            return null;
        }
        Div cell = Parts.box("change");
        if (before != null && after != null) {
            addDifferences(cell, Difference.between(before, after));
        }
        if (before != null) {
            cell.add(value("Old", before));
        }
        if (after != null) {
            cell.add(value("New", after));
        }
        return cell;
    }

    private static void addDifferences(Div cell, List<Difference> differences) {
        List<String> lines = differences.stream()
                .map(field -> field.path() + ": " + requireNonNullElse(field.before(), "–") + " → "
                        + requireNonNullElse(field.after(), "–"))
                .filter(line -> line.length() <= LONGEST_OPEN_VALUE)
                .limit(MOST_DIFFERENCES)
                .toList();
        lines.forEach(line -> cell.add(Parts.text(line)));
        if (lines.size() < differences.size()) {
            cell.add(Parts.hint("Changed fields not listed here: " + (differences.size() - lines.size())));
        }
    }

    private static Component value(String age, String text) {
        return text.length() <= LONGEST_OPEN_VALUE && !text.startsWith("{")
                ? Parts.text(age + ": " + text)
                : new NativeDetails(age + " value", Parts.text(text));
    }
}
