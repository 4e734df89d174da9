package org.regrasp.frontend.account;

import static java.util.Objects.requireNonNullElse;

import com.vaadin.flow.component.Key;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.VaadinRequest;
import com.vaadin.flow.server.auth.AnonymousAllowed;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.account.Credentials;
import org.regrasp.frontend.ui.Fields;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.SecretFields;

/** Where a one-time link leads: to choosing a password, or to making the first administrator. */
@Route("welcome/:secret")
@PageTitle("Welcome · Regrasp")
@AnonymousAllowed
public class WelcomeView extends Main implements BeforeEnterObserver {
    private static final long serialVersionUID = 1L;

    private final Credentials credentials;

    public WelcomeView(Credentials credentials) {
        this.credentials = credentials;
        addClassNames("card", "doorway");
    }

    @Override
    public void beforeEnter(BeforeEnterEvent event) {
        String secret = event.getRouteParameters().get("secret").orElseThrow();
        removeAll();
        Parts.attempt(
                () -> credentials
                        .invitation(secret, VaadinRequest.getCurrent().getRemoteAddr())
                        .ifPresentOrElse(
                                invitation -> form(secret, invitation.username()),
                                () -> finish(
                                        "This link has been used or has expired",
                                        "Ask an administrator for a new one.")),
                refusal -> finish("This link cannot be checked now", refusal));
    }

    private void form(String secret, @Nullable String invited) {
        TextField username = Fields.text("User name", requireNonNullElse(invited, ""));
        TextField fullName = Fields.text("Full name", "");
        PasswordField password = SecretFields.fresh("Password");
        PasswordField again = SecretFields.again("Password again");
        Paragraph problem = Parts.problem("");
        username.setReadOnly(invited != null);
        fullName.setVisible(invited == null);
        Button save = Parts.primary(
                invited == null ? "Create the administrator" : "Save the password",
                () -> Parts.attempt(
                        () -> {
                            String chosen = SecretFields.typedTwice(password, again);
                            Actor actor = invited == null
                                    ? credentials.createFirstAdministrator(
                                            secret, username.getValue(), fullName.getValue(), chosen)
                                    : credentials.accept(secret, chosen);
                            finish("Your account is ready", "Your user name is " + actor.username() + ".");
                        },
                        problem::setText));
        save.addClickShortcut(Key.ENTER);
        add(
                new H1(invited == null ? "Create the first administrator" : "Choose your password"),
                username,
                fullName,
                password,
                again,
                problem,
                save);
    }

    private void finish(String title, String text) {
        removeAll();
        add(new H1(title), Parts.text(text), new Anchor("sign-in", "Go to sign-in"));
    }
}
