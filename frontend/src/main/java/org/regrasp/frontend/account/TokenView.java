package org.regrasp.frontend.account;

import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.Route;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.account.Accounts;
import org.regrasp.backend.account.ApiToken;
import org.regrasp.backend.account.ApiTokens;
import org.regrasp.frontend.ui.Fields;
import org.regrasp.frontend.ui.FormDialog;
import org.regrasp.frontend.ui.Links;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Screen;
import org.regrasp.frontend.ui.SecretFields;
import org.regrasp.frontend.ui.Shell;
import org.regrasp.frontend.ui.Table;
import org.regrasp.frontend.ui.Tone;

@Route(value = "token", layout = Shell.class)
public class TokenView extends Screen {
    private static final long serialVersionUID = 1L;

    private final ApiTokens tokens;

    public TokenView(ApiTokens tokens) {
        this.tokens = tokens;
    }

    @Override
    protected void draw() {
        heading("API tokens", Parts.primary("Make a new token", this::make));
        add(Parts.card(
                "For your own scripts",
                Parts.hint("A token lets a program use " + Links.server()
                        + "/api/v1 with your roles. A new password revokes them all."),
                new Table<>(tokens.list(actor()), "You have no token. Make one for each script that needs one.")
                        .column("Name", ApiToken::name)
                        .column(
                                "State",
                                token -> token.expired() ? Tone.PLAIN.badge("Expired") : Tone.GOOD.badge("Valid"))
                        .column("Made", token -> shown(token.madeAt()))
                        .column("Expires", token -> shown(token.expiresAt()))
                        .column("Last used", token -> shown(token.usedAt()))
                        .column("Actions", token -> Parts.quiet("Revoke", () -> revoke(token)))
                        .build()));
    }

    private void make() {
        FormDialog form = new FormDialog("Make a new token");
        TextField name = form.add(Fields.text("Name", ""));
        name.setHelperText("What it is for.");
        TextField days = form.add(Fields.number("Days until it expires", Accounts.TOKEN_LIFE.toDays()));
        days.setHelperText("At most " + ApiTokens.MOST_DAYS + ".");
        PasswordField password = form.add(SecretFields.current());
        form.open(
                "Make the token",
                () -> FormDialog.reveal(
                        "Your token",
                        "Send it as 'Authorization: Bearer TOKEN'. It is not shown again.",
                        tokens.make(actor(), name.getValue(), Fields.whole(days), password.getValue())),
                this::refresh);
    }

    private void revoke(ApiToken token) {
        new FormDialog("Revoke a token")
                .explain("Whatever uses " + token.name() + " stops working at once.")
                .open("Revoke the token", () -> tokens.revoke(actor(), token.id()), this::refresh);
    }

    private static String shown(@Nullable Instant moment) {
        return moment == null ? "Never" : Parts.moment(moment);
    }
}
