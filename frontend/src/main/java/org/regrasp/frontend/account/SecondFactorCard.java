package org.regrasp.frontend.account;

import com.vaadin.flow.component.Svg;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.component.textfield.TextField;
import java.time.Instant;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.account.OwnAccount;
import org.regrasp.backend.account.OwnSecondFactor;
import org.regrasp.backend.common.Secrets;
import org.regrasp.frontend.ui.FormDialog;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.SecretFields;
import org.regrasp.frontend.ui.SignedIn;
import org.regrasp.frontend.ui.Tone;

/** Turns the user's own second factor on and off. */
final class SecondFactorCard {
    private static final int FEW_CODES = 3;

    private final OwnSecondFactor factor;
    private final Runnable changed;

    SecondFactorCard(OwnSecondFactor factor, Runnable changed) {
        this.factor = factor;
        this.changed = changed;
    }

    Section of(OwnAccount.Overview account) {
        String requiring = account.requiring().stream().map(StudyKey::code).collect(Collectors.joining(", "));
        Instant since = account.secondFactorSince();
        if (since == null) {
            return Parts.card(
                    "Second factor",
                    List.of((requiring.isEmpty() ? Tone.PLAIN : Tone.BAD).badge("Off")),
                    Parts.problem(requiring.isEmpty() ? "" : "Until you set it up, you cannot open " + requiring + "."),
                    Parts.text(
                            "With it, signing in also takes a code from an authenticator app on your phone, so a stolen password is not enough."),
                    Parts.row(Parts.primary("Set up a second factor", this::setUp)));
        }
        int left = account.recoveryCodesLeft();
        return Parts.card(
                "Second factor",
                List.of(Tone.GOOD.badge("On")),
                Parts.facts(
                        "Since",
                        Parts.moment(since),
                        "Recovery codes left",
                        left > FEW_CODES ? left : Tone.WARN.badge(left + ": make new ones"),
                        "Required by",
                        requiring.isEmpty() ? "No study of yours" : requiring),
                Parts.row(
                        Parts.button(
                                "New recovery codes",
                                () -> confirm(
                                        "New recovery codes",
                                        "The old ones stop working.",
                                        "Make the codes",
                                        (password, code) ->
                                                reveal(factor.newRecoveryCodes(SignedIn.actor(), password, code)))),
                        Parts.button(
                                "Turn off",
                                () -> confirm(
                                        "Turn the second factor off",
                                        "To move to a new phone, turn it off and set it up again."
                                                + (requiring.isEmpty()
                                                        ? ""
                                                        : " In between, you cannot open " + requiring + "."),
                                        "Turn it off",
                                        (password, code) -> factor.turnOff(SignedIn.actor(), password, code)))));
    }

    private void setUp() {
        OwnSecondFactor.Offer offer = factor.offer(SignedIn.actor());
        FormDialog form = new FormDialog("Set up a second factor");
        form.add(Parts.box(
                "qr-code",
                new Svg(QrCode.svg(offer.address())),
                Parts.box(
                        "stack",
                        Parts.text("Scan this with an authenticator app, or type this key into it:"),
                        Parts.box("secret", new Text(Secrets.grouped(offer.key(), ' '))),
                        Parts.hint("Your other browsers will be signed out."))));
        TextField code = form.add(SecretFields.code());
        code.setHelperText("The six digits that the app then shows.");
        PasswordField password = form.add(SecretFields.current());
        form.open(
                "Turn it on",
                () -> reveal(factor.turnOn(
                        SignedIn.actor(), SignedIn.session(), offer, password.getValue(), code.getValue())),
                changed);
    }

    private void confirm(String title, String explanation, String action, BiConsumer<String, String> change) {
        FormDialog form = new FormDialog(title).explain(explanation);
        PasswordField password = form.add(SecretFields.current());
        TextField code = form.add(SecretFields.code());
        form.open(action, () -> change.accept(password.getValue(), code.getValue()), changed);
    }

    private static void reveal(List<String> codes) {
        FormDialog.reveal(
                "Your recovery codes",
                "Each works once in place of a code from the app. Keep them apart from your phone: they are not shown again.",
                String.join("\n", codes));
    }
}
