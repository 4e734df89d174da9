package org.regrasp.frontend.mail;

import static java.util.Objects.requireNonNullElse;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.Route;
import java.util.List;
import org.regrasp.backend.mail.Delivery;
import org.regrasp.backend.mail.Mailings;
import org.regrasp.backend.mail.OwnAddress;
import org.regrasp.frontend.ui.Fields;
import org.regrasp.frontend.ui.FormDialog;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Screen;
import org.regrasp.frontend.ui.Shell;
import org.regrasp.frontend.ui.Table;
import org.regrasp.frontend.ui.Tone;

@Route(value = "mail", layout = Shell.class)
public class MailView extends Screen {
    private static final long serialVersionUID = 1L;

    private final Mailings mailings;
    private final OwnAddress own;

    public MailView(Mailings mailings, OwnAddress own) {
        this.mailings = mailings;
        this.own = own;
    }

    @Override
    protected void draw() {
        List<Mailings.Reader> readers = mailings.readers(actor());
        boolean sends = own.serverSendsMail(actor());
        heading("E-mail", Parts.button("Refresh", this::refresh));
        add(Parts.card(
                "Addresses",
                List.of(sends ? Tone.GOOD.badge("Mail server set") : Tone.PLAIN.badge("No mail server")),
                Parts.hint(
                        sends
                                ? "Password links and reminders of safety deadlines go to these. Whoever has no address gets no reminder."
                                : "Nothing is sent until the server's operator sets REGRASP_SMTP_HOST."
                                        + " Password links are passed on by hand, and deadlines show on the dashboard."),
                new Table<>(readers, "")
                        .column("User name", Mailings.Reader::username)
                        .column("Full name", Mailings.Reader::fullName)
                        .column("Address", Mailings.Reader::address)
                        .column(
                                "Latest link or test",
                                reader -> reader.latest() == null ? null : described(reader.latest()))
                        .column("Actions", reader -> actions(reader, sends))
                        .build()));
    }

    private Div actions(Mailings.Reader reader, boolean sends) {
        Div actions = Parts.row(Parts.quiet("Change address", () -> change(reader)));
        if (sends && reader.address() != null) {
            actions.add(Parts.quiet(
                    "Send a test",
                    () -> new FormDialog("Send a test to " + reader.address())
                            .explain(
                                    "It leaves within a few seconds. Refresh this page to see whether the mail server took it.")
                            .open("Send", () -> mailings.sendTest(actor(), reader.username()), this::refresh)));
        }
        return actions;
    }

    private void change(Mailings.Reader reader) {
        FormDialog form =
                new FormDialog("Address of " + reader.username()).explain("Leave it empty to send them no e-mail.");
        TextField address = form.add(Fields.text("E-mail address", requireNonNullElse(reader.address(), "")));
        form.open(
                "Save the address",
                () -> mailings.setAddress(actor(), reader.username(), address.getValue()),
                this::refresh);
    }

    private static Div described(Delivery delivery) {
        Tone tone = switch (delivery.state()) {
            case SENT -> Tone.GOOD;
            case WAITING -> delivery.problem() == null ? Tone.INFO : Tone.WARN;
            case FAILED -> Tone.BAD;
            case WITHDRAWN -> Tone.PLAIN;
        };
        Div told = Parts.row(tone.badge(delivery.state().words()), new Span(Parts.moment(delivery.madeAt())));
        if (delivery.problem() != null) {
            told.add(new Span(delivery.problem()));
        }
        return told;
    }
}
