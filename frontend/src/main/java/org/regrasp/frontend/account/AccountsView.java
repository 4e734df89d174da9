package org.regrasp.frontend.account;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.Route;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.regrasp.backend.access.Role;
import org.regrasp.backend.account.AccountRecovery;
import org.regrasp.backend.account.Accounts;
import org.regrasp.backend.account.Member;
import org.regrasp.frontend.mail.LinkDialog;
import org.regrasp.frontend.ui.Fields;
import org.regrasp.frontend.ui.FormDialog;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Screen;
import org.regrasp.frontend.ui.Shell;
import org.regrasp.frontend.ui.Table;
import org.regrasp.frontend.ui.Tone;

@Route(value = "accounts", layout = Shell.class)
public class AccountsView extends Screen {
    private static final long serialVersionUID = 1L;

    private final Accounts accounts;
    private final AccountRecovery recovery;
    private final LinkDialog links;

    public AccountsView(Accounts accounts, AccountRecovery recovery, LinkDialog links) {
        this.accounts = accounts;
        this.recovery = recovery;
        this.links = links;
    }

    static Span badge(Member.State state) {
        return (state == Member.State.ACTIVE ? Tone.GOOD : state == Member.State.INVITED ? Tone.INFO : Tone.PLAIN)
                .badge(state.words());
    }

    @Override
    protected void draw() {
        List<Member> members = accounts.all(actor());
        Map<String, AccountRecovery.Protection> protections = recovery.protections(actor());
        Function<Member, AccountRecovery.Protection> protection =
                member -> requireNonNull(protections.get(member.username()));
        heading("Accounts", Parts.primary("Invite someone", this::invite));
        add(Parts.card(
                "Everyone on this server",
                Parts.hint("Roles in a study are given on that study's Team page."),
                new Table<>(members, "")
                        .column("User name", Member::username)
                        .column("Full name", Member::fullName)
                        .column(
                                "State",
                                member -> protection.apply(member).lockedOut()
                                        ? Parts.row(badge(member.state()), Tone.BAD.badge("Locked out"))
                                        : badge(member.state()))
                        .column(
                                "Second factor",
                                member -> protection.apply(member).secondFactor() ? "On" : "Off")
                        .column(
                                "Roles",
                                member -> Parts.text(member.grants().stream()
                                        .map(AccountsView::described)
                                        .collect(Collectors.joining("\n"))))
                        .column("Actions", member -> actions(member, protection.apply(member)))
                        .build()));
    }

    private Div actions(Member member, AccountRecovery.Protection protection) {
        String name = member.username();
        Div actions = Parts.row(Parts.quiet(
                "Password link", () -> links.showToAdministrator(actor(), name, accounts.inviteAgain(actor(), name))));
        if (!name.equals(actor().username())) {
            boolean inactive = member.state() == Member.State.DEACTIVATED;
            boolean administrator = member.grants().stream().anyMatch(grant -> grant.role() == Role.ADMIN);
            String change = inactive ? "Reactivate" : "Deactivate";
            String appointment = administrator ? "Remove administrator" : "Make administrator";
            actions.add(
                    Parts.quiet(
                            change,
                            () -> new FormDialog(change + " " + name)
                                    .openForReason(
                                            change,
                                            reason -> accounts.setActive(actor(), name, inactive, reason),
                                            this::refresh)),
                    Parts.quiet(
                            appointment,
                            () -> new FormDialog(appointment + ": " + name)
                                    .explain("An administrator manages all accounts and can give anyone any role.")
                                    .open(
                                            "Confirm",
                                            () -> accounts.setAdministrator(actor(), name, !administrator),
                                            this::refresh)));
            if (protection.lockedOut()) {
                actions.add(forReason(
                        "Lift lock-out",
                        name,
                        "They can try their password and code again at once.",
                        reason -> recovery.liftLockOut(actor(), name, reason)));
            }
            if (protection.secondFactor()) {
                actions.add(forReason(
                        "Reset second factor",
                        name,
                        "Make sure first that it is they who ask. They are signed out,"
                                + " and their password alone then lets them in to set up a new one.",
                        reason -> recovery.resetSecondFactor(actor(), name, reason)));
            }
            if (protection.hospitalAccount()) {
                actions.add(forReason(
                        "Unlink hospital account",
                        name,
                        "They are signed out, and need their Regrasp password to come back.",
                        reason -> recovery.unlinkHospitalAccount(actor(), name, reason)));
            }
        }
        return actions;
    }

    private Button forReason(String action, String name, String explanation, Consumer<String> change) {
        return Parts.quiet(
                action,
                () -> new FormDialog(action + ": " + name)
                        .explain(explanation)
                        .openForReason("Confirm", change, this::refresh));
    }

    private void invite() {
        FormDialog form = new FormDialog("Invite someone");
        TextField username = form.add(Fields.text("User name", ""));
        TextField fullName = form.add(Fields.text("Full name", ""));
        form.open(
                "Invite",
                () -> links.showToAdministrator(
                        actor(),
                        username.getValue(),
                        accounts.invite(actor(), username.getValue(), fullName.getValue())),
                this::refresh);
    }

    private static String described(Member.Grant grant) {
        return grant.role().words()
                + (grant.study() == null ? "" : " in " + grant.study())
                + (grant.site() == null ? "" : " at " + grant.site());
    }
}
