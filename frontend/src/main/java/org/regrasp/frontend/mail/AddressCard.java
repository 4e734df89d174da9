package org.regrasp.frontend.mail;

import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.component.textfield.TextField;
import java.util.Optional;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.mail.OwnAddress;
import org.regrasp.frontend.ui.Fields;
import org.regrasp.frontend.ui.FormDialog;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.SecretFields;
import org.springframework.stereotype.Component;

/** The reader's own e-mail address. */
@Component
public class AddressCard {
    private final OwnAddress own;

    AddressCard(OwnAddress own) {
        this.own = own;
    }

    /** Empty where there is neither a mail server nor an address to remove. */
    public Optional<Section> of(Actor actor, Runnable afterChange) {
        Optional<String> address = own.get(actor);
        boolean sends = own.serverSendsMail(actor);
        if (!sends && address.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(Parts.card(
                "E-mail",
                Parts.facts("Address", address.orElse("None")),
                Parts.hint(
                        sends
                                ? "You are reminded here of safety reports that your roles let you record."
                                        + " No message says anything about a participant."
                                : "This server sends no e-mail at present."),
                Parts.row(Parts.button(
                        address.isEmpty() ? "Add an address" : "Change address",
                        () -> change(actor, address.orElse(""), afterChange)))));
    }

    private void change(Actor actor, String present, Runnable afterChange) {
        FormDialog form = new FormDialog("Your e-mail address").explain("Leave it empty to get no e-mail.");
        TextField address = form.add(Fields.text("E-mail address", present));
        PasswordField password = form.add(SecretFields.current());
        form.open("Save the address", () -> own.set(actor, address.getValue(), password.getValue()), afterChange);
    }
}
