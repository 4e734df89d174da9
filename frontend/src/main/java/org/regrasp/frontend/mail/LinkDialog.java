package org.regrasp.frontend.mail;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.textfield.TextField;
import java.util.function.Consumer;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.mail.Mailings;
import org.regrasp.backend.mail.OwnAddress;
import org.regrasp.frontend.ui.Fields;
import org.regrasp.frontend.ui.FormDialog;
import org.regrasp.frontend.ui.Links;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Tone;
import org.springframework.stereotype.Component;

/** Shows a new password link, and offers to mail it where the server sends e-mail. */
@Component
public class LinkDialog {
    private final Mailings mailings;
    private final OwnAddress own;

    LinkDialog(Mailings mailings, OwnAddress own) {
        this.mailings = mailings;
        this.own = own;
    }

    public void showToAdministrator(Actor actor, String username, String secret) {
        show(actor, username, secret, mailings.address(actor, username), to -> mailings.sendLink(actor, secret, to));
    }

    public void showToManager(Actor actor, StudyKey study, String username, String secret) {
        show(actor, username, secret, "", to -> mailings.sendInvitation(actor, study, secret, to));
    }

    private void show(Actor actor, String username, String secret, String knownAddress, Consumer<String> send) {
        FormDialog form = FormDialog.reveal(
                "Link for " + username,
                "Send this link to them alone. It works once, within a week, and is not shown again.",
                Links.server() + "/welcome/" + secret);
        if (own.serverSendsMail(actor)) {
            TextField address = Fields.text("Their e-mail address", knownAddress);
            address.setHelperText("It is kept for reminders of safety deadlines.");
            address.addClassName("whole-row");
            form.add(address);
            Paragraph problem = Parts.problem("");
            Div action = form.add(Parts.row());
            action.add(Parts.button("Send by e-mail", () -> {
                if (Parts.attempt(() -> send.accept(address.getValue()), problem::setText)) {
                    problem.setText("");
                    address.setReadOnly(true);
                    action.removeAll();
                    action.add(Tone.GOOD.badge("On its way"));
                }
            }));
            form.add(problem);
        }
    }
}
