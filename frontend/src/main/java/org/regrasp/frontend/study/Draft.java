package org.regrasp.frontend.study;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.study.Designs;
import org.regrasp.backend.study.Protocol;
import org.regrasp.frontend.ui.FormDialog;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.SignedIn;

/** The protocol version on the screen. It can be changed only while no site has it, and the study is not locked. */
record Draft(Designs designs, StudyKey study, Designs.Edition edition, boolean locked, Runnable afterwards) {
    Protocol protocol() {
        return edition.protocol();
    }

    boolean editable() {
        return edition.draft() && !locked;
    }

    List<Component> action(String label, Runnable open) {
        return editable() ? List.of(Parts.quiet(label, open)) : List.of();
    }

    void save(FormDialog form, Supplier<Protocol> changed) {
        save(form, "Save", changed);
    }

    private void save(FormDialog form, String action, Supplier<Protocol> changed) {
        form.open(action, () -> designs.saveDraft(SignedIn.actor(), study, edition, changed.get()), afterwards);
    }

    /** The buttons of one row of a list. */
    Div rowActions(String name, Runnable edit, Supplier<Protocol> without) {
        return Parts.row(
                Parts.quiet("Edit", edit),
                Parts.quiet(
                        "Remove",
                        () -> save(
                                new FormDialog("Remove " + name + "?").explain("It is taken out of this draft."),
                                "Remove",
                                without)));
    }

    /** With the item in the place of {@code old}, or at the end if that is null. */
    static <T> List<T> replaced(List<T> items, @Nullable T old, T item) {
        return old == null
                ? Stream.concat(items.stream(), Stream.of(item)).toList()
                : items.stream().map(each -> each.equals(old) ? item : each).toList();
    }

    static <T> List<T> without(List<T> items, T item) {
        return items.stream().filter(each -> !each.equals(item)).toList();
    }

    /** A key that reads like the name, for exports, and that is not yet taken. */
    static String newKey(String name, Stream<String> taken) {
        String words = name.toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{IsLatin}0-9]+", "_")
                .replaceAll("^_|_$", "");
        String stem = words.isEmpty() ? "item" : words.substring(0, Math.min(30, words.length()));
        Set<String> used = taken.collect(Collectors.toSet());
        return Stream.concat(
                        Stream.of(stem), Stream.iterate(2, number -> number + 1).map(number -> stem + "_" + number))
                .filter(key -> !used.contains(key))
                .findFirst()
                .orElseThrow();
    }
}
