package org.regrasp.frontend.account;

import com.vaadin.flow.component.Key;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.login.LoginForm;
import com.vaadin.flow.component.login.LoginI18n;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.VaadinServletRequest;
import com.vaadin.flow.server.VaadinServletResponse;
import com.vaadin.flow.server.auth.AnonymousAllowed;
import jakarta.servlet.http.HttpServletRequest;
import org.regrasp.backend.account.BrowserSession;
import org.regrasp.backend.account.BrowserSessions;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.SecretFields;

@Route("sign-in")
@PageTitle("Sign in · Regrasp")
@AnonymousAllowed
public class SignInView extends Main implements BeforeEnterObserver {
    private static final long serialVersionUID = 1L;

    private final BrowserSessions sessions;
    private final HospitalProvider hospital;

    public SignInView(BrowserSessions sessions, HospitalProvider hospital) {
        this.sessions = sessions;
        this.hospital = hospital;
        addClassNames("card", "doorway");
    }

    @Override
    public void beforeEnter(BeforeEnterEvent event) {
        QueryParameters query = event.getLocation().getQueryParameters();
        removeAll();
        Doorway.awaitingCode(VaadinServletRequest.getCurrent())
                .filter(session -> query.getParameters().containsKey("code") && sessions.stillAwaitsCode(session))
                .ifPresentOrElse(
                        this::askForCode,
                        () -> askForPassword(query.getParameters().containsKey("error")));
    }

    private void askForPassword(boolean failed) {
        String notice = Doorway.takeNotice(VaadinServletRequest.getCurrent());
        LoginI18n words = LoginI18n.createDefault();
        words.getForm().setTitle("Sign in to Regrasp");
        words.getForm().setUsername("User name");
        words.getForm().setSubmit("Sign in");
        words.getErrorMessage().setTitle("The name or password is wrong");
        words.getErrorMessage().setMessage("Try again, or ask an administrator for a new password link.");
        LoginForm form = new LoginForm(words);
        form.setAction("sign-in");
        form.setForgotPasswordButtonVisible(false);
        form.setError(failed && notice.isEmpty());
        add(Parts.problem(notice), form);
        if (hospital.offered()) {
            Anchor other = new Anchor(HospitalSignIn.START.substring(1), "Use " + hospital.label());
            other.setRouterIgnore(true);
            other.addClassName("other-way");
            add(other);
        }
        add(
                Parts.hint("Lost your password? An administrator can send you a link to choose a new one."),
                Parts.hint("Research software, not a certified medical device."));
    }

    private void askForCode(BrowserSession waiting) {
        TextField code = SecretFields.code();
        code.setAutofocus(true);
        Paragraph problem = Parts.problem("");
        Button proceed =
                Parts.primary("Continue", () -> Parts.attempt(() -> enter(waiting, code.getValue()), problem::setText));
        proceed.addClickShortcut(Key.ENTER);
        Anchor again = new Anchor("sign-in", "Start again");
        again.setRouterIgnore(true);
        add(
                new H1("Enter your code"),
                Parts.text("Open your authenticator app, and type the code that it shows for Regrasp: "
                        + waiting.actor().username() + "."),
                code,
                problem,
                proceed,
                Parts.hint(
                        "Lost both the phone and the recovery codes? An administrator can reset your second factor."),
                again);
    }

    private void enter(BrowserSession waiting, String code) {
        HttpServletRequest request = VaadinServletRequest.getCurrent().getHttpServletRequest();
        BrowserSession session = sessions.withCode(waiting, code, request.getRemoteAddr());
        setEnabled(false);
        UI.getCurrent()
                .getPage()
                .setLocation(Doorway.enter(
                        session, request, VaadinServletResponse.getCurrent().getHttpServletResponse()));
    }
}
