package org.regrasp.frontend.ui;

import com.vaadin.flow.component.textfield.Autocomplete;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import org.regrasp.backend.account.Credentials;
import org.regrasp.signal.BadInputException;

/** Fields that tell a password manager what they are for. */
public final class SecretFields {
    private SecretFields() {}

    public static PasswordField current() {
        PasswordField field = new PasswordField("Your password");
        field.setAutocomplete(Autocomplete.CURRENT_PASSWORD);
        return field;
    }

    /** For a signature, which the browser must not give for whoever sits at it. */
    public static PasswordField neverFilledIn() {
        return again("Your password");
    }

    public static PasswordField fresh(String label) {
        PasswordField field = again(label);
        field.setHelperText("At least " + Credentials.SHORTEST_PASSWORD + " characters.");
        return field;
    }

    public static PasswordField again(String label) {
        PasswordField field = new PasswordField(label);
        field.setAutocomplete(Autocomplete.NEW_PASSWORD);
        return field;
    }

    public static String typedTwice(PasswordField fresh, PasswordField again) {
        BadInputException.require(fresh.getValue().equals(again.getValue()), "The two passwords differ.");
        return fresh.getValue();
    }

    public static TextField code() {
        TextField field = new TextField("Code");
        field.setHelperText("Six digits from the app, or a recovery code.");
        field.getElement().setAttribute("autocomplete", "one-time-code");
        // Enter must not overtake what was typed.
        field.setValueChangeMode(ValueChangeMode.EAGER);
        return field;
    }
}
