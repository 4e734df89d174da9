package org.regrasp.frontend.ui;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Focusable;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.datepicker.DatePicker;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextArea;
import java.util.function.Consumer;

/** A short form. A refusal is shown in it, and what was typed stays. */
public final class FormDialog {
    private final Dialog dialog = new Dialog();
    private final Div form = Parts.box("form");

    public FormDialog(String title) {
        dialog.setHeaderTitle(title);
        dialog.setWidth("40rem");
        dialog.setCloseOnOutsideClick(false);
        dialog.add(form);
    }

    /** Shows something that is told only once. */
    public static FormDialog reveal(String title, String explanation, String secret) {
        FormDialog told = new FormDialog(title).explain(explanation);
        Div shown = told.add(Parts.box("secret"));
        // Someone may type it off the screen, so no line ends within an option or a code.
        for (String piece : secret.splitWithDelimiters("\\s+", 0)) {
            shown.add(piece.isBlank() ? new Text(piece) : new Span(piece));
        }
        told.dialog.getFooter().add(Parts.primary("Done", told.dialog::close));
        told.dialog.open();
        return told;
    }

    public FormDialog explain(String text) {
        add(Parts.hint(text));
        return this;
    }

    public <F extends Component> F add(F field) {
        form.add(field);
        return field;
    }

    /** Opens the form. Its button runs {@code save}, and then {@code afterwards} if that was not refused. */
    public void open(String action, Runnable save, Runnable afterwards) {
        Paragraph problem = add(Parts.problem(""));
        Runnable checked = () -> {
            requireReadableDates(form);
            save.run();
        };
        dialog.getFooter().add(Parts.button("Cancel", dialog::close), Parts.primary(action, () -> {
            // A double click arrives as two events, of which the second finds the form closed.
            if (dialog.isOpened() && Parts.attempt(checked, problem::setText)) {
                dialog.close();
                afterwards.run();
            } else {
                problem.scrollIntoView();
            }
        }));
        dialog.open();
        form.getChildren()
                .filter(Focusable.class::isInstance)
                .findFirst()
                .ifPresent(first -> ((Focusable<?>) first).focus());
    }

    public void openForReason(String action, Consumer<String> save, Runnable afterwards) {
        TextArea reason = add(Fields.area("Reason", ""));
        open(action, () -> save.accept(reason.getValue()), afterwards);
    }

    private static void requireReadableDates(Component part) {
        if (part instanceof DatePicker date) {
            Fields.requireReadable(date);
        } else {
            // A text cannot be asked whether it is visible.
            part.getChildren()
                    .filter(child -> !(child instanceof Text) && child.isVisible())
                    .forEach(FormDialog::requireReadableDates);
        }
    }
}
