package org.regrasp.frontend.account;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.notification.Notification;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.VaadinServletRequest;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.account.OwnAccount;
import org.regrasp.backend.account.OwnSecondFactor;
import org.regrasp.frontend.mail.AddressCard;
import org.regrasp.frontend.ui.FormDialog;
import org.regrasp.frontend.ui.Links;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Screen;
import org.regrasp.frontend.ui.SecretFields;
import org.regrasp.frontend.ui.Shell;
import org.regrasp.frontend.ui.SignedIn;
import org.regrasp.frontend.ui.Tone;

@Route(value = "account", layout = Shell.class)
public class OwnAccountView extends Screen {
    private static final long serialVersionUID = 1L;

    private final OwnAccount account;
    private final OwnSecondFactor factor;
    private final HospitalProvider hospital;
    private final AddressCard address;

    public OwnAccountView(OwnAccount account, OwnSecondFactor factor, HospitalProvider hospital, AddressCard address) {
        this.account = account;
        this.factor = factor;
        this.hospital = hospital;
        this.address = address;
    }

    @Override
    protected void draw() {
        OwnAccount.Overview overview = account.overview(actor());
        heading("Your account");
        add(
                Parts.problem(Doorway.takeNotice(VaadinServletRequest.getCurrent())),
                Parts.card(
                        "Password",
                        Parts.facts("User name", actor().username(), "Full name", overview.fullName()),
                        Parts.hint("You also use this password to sign records, and at a station."),
                        Parts.row(
                                Parts.button("Change password", this::changePassword),
                                Parts.button("Sign out everywhere else", () -> {
                                    account.signOutElsewhere(actor(), SignedIn.session());
                                    tell("Your other browsers are signed out.");
                                }))),
                new SecondFactorCard(factor, this::refresh).of(overview));
        address.of(actor(), this::refresh).ifPresent(this::add);
        if (hospital.offered() || overview.hospitalAccountSince() != null) {
            add(hospitalCard(overview.hospitalAccountSince()));
        }
    }

    private Section hospitalCard(@Nullable Instant since) {
        if (since == null) {
            return Parts.card(
                    "Hospital account",
                    List.of(Tone.PLAIN.badge("Not linked")),
                    Parts.text("Link " + hospital.label() + " once, and you can sign in with it from then on."),
                    Parts.row(Parts.button(
                            "Link",
                            () -> withPassword(
                                    "Link a hospital account",
                                    "Next, you sign in at the hospital's own page.",
                                    "Continue",
                                    password -> {
                                        account.beginLinking(actor(), SignedIn.session(), password);
                                        UI.getCurrent().getPage().setLocation(Links.server() + HospitalSignIn.START);
                                    }))));
        }
        return Parts.card(
                "Hospital account",
                List.of(Tone.GOOD.badge("Linked")),
                Parts.facts("Since", Parts.moment(since)),
                Parts.hint(
                        "It stands in for your password at sign-in only. A second factor is asked for all the same."),
                Parts.row(Parts.button(
                        "Unlink",
                        () -> withPassword(
                                "Unlink the hospital account",
                                "Your other browsers will be signed out.",
                                "Unlink it",
                                password -> account.unlink(actor(), SignedIn.session(), password)))));
    }

    private void changePassword() {
        FormDialog form = new FormDialog("Change password")
                .explain("Your other browsers will be signed out, and your API tokens revoked.");
        PasswordField current = SecretFields.current();
        current.addClassName("whole-row");
        form.add(current);
        PasswordField wanted = form.add(SecretFields.fresh("New password"));
        PasswordField again = form.add(SecretFields.again("New password again"));
        form.open(
                "Save the password",
                () -> account.changePassword(
                        actor(), SignedIn.session(), current.getValue(), SecretFields.typedTwice(wanted, again)),
                () -> tell("Your password is changed."));
    }

    private void withPassword(String title, String explanation, String action, Consumer<String> change) {
        FormDialog form = new FormDialog(title).explain(explanation);
        PasswordField password = form.add(SecretFields.current());
        form.open(action, () -> change.accept(password.getValue()), this::refresh);
    }

    private static void tell(String news) {
        Notification.show(news, 5000, Notification.Position.TOP_CENTER);
    }
}
