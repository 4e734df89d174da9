package org.regrasp.frontend.account;

import com.vaadin.flow.component.textfield.Autocomplete;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import org.regrasp.backend.account.Credentials;
import org.regrasp.signal.BadInputException;

/** Fields that tell a password manager what they are for. */
final class SecretFields {
    private SecretFields() {}

    static PasswordField current() {
        PasswordField field = new PasswordField("Your password");
        field.setAutocomplete(Autocomplete.CURRENT_PASSWORD);
        return field;
    }

    static PasswordField fresh(String label) {
        PasswordField field = again(label);
        field.setHelperText("At least " + Credentials.SHORTEST_PASSWORD + " characters.");
        return field;
    }

    static PasswordField again(String label) {
        PasswordField field = new PasswordField(label);
        field.setAutocomplete(Autocomplete.NEW_PASSWORD);
        return field;
    }

    static String typedTwice(PasswordField fresh, PasswordField again) {
        BadInputException.require(fresh.getValue().equals(again.getValue()), "The two passwords differ.");
        return fresh.getValue();
    }

    static TextField code() {
        TextField field = new TextField("Code");
        field.setHelperText("Six digits from the app, or a recovery code.");
        field.getElement().setAttribute("autocomplete", "one-time-code");
        // Enter must not overtake what was typed.
        field.setValueChangeMode(ValueChangeMode.EAGER);
        return field;
    }
}
