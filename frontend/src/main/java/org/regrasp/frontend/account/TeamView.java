package org.regrasp.frontend.account;

import static java.util.Objects.requireNonNullElse;

import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.Route;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import org.regrasp.backend.access.Clearance;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Role;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.account.Member;
import org.regrasp.backend.account.Teams;
import org.regrasp.backend.study.Studies;
import org.regrasp.frontend.mail.LinkDialog;
import org.regrasp.frontend.ui.Fields;
import org.regrasp.frontend.ui.FormDialog;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Screen;
import org.regrasp.frontend.ui.Shell;
import org.regrasp.frontend.ui.Table;
import org.regrasp.frontend.ui.Tone;
import org.regrasp.signal.Texts;

@Route(value = "studies/:study/team", layout = Shell.class)
public class TeamView extends Screen {
    private static final long serialVersionUID = 1L;
    private static final String ALL_SITES = "All sites";

    private record Line(Member member, Member.Grant grant) {}

    private final Teams teams;
    private final Studies studies;
    private final LinkDialog links;

    public TeamView(Teams teams, Studies studies, LinkDialog links) {
        this.teams = teams;
        this.studies = studies;
        this.links = links;
    }

    @Override
    protected void draw() {
        List<Line> lines = teams.members(actor(), study()).stream()
                .flatMap(member -> member.grants().stream().map(grant -> new Line(member, grant)))
                .toList();
        heading("Team", Parts.primary("Add a role", this::addRole));
        add(Parts.card(
                "Roles in " + study().code(),
                new Table<>(
                                lines,
                                "Nobody has a role yet. Add a coordinator for all sites, who then sets the study up.")
                        .column("User name", line -> line.member().username())
                        .column("Full name", line -> line.member().fullName())
                        .column("Role", line -> line.grant().role())
                        .column("Site", line -> requireNonNullElse(line.grant().site(), ALL_SITES))
                        .column(
                                "Account",
                                line -> AccountsView.badge(line.member().state()))
                        .column(
                                "Actions",
                                line -> Parts.quiet(
                                        "Remove",
                                        () -> new FormDialog("Remove a role")
                                                .explain(line.member().username() + " will no longer be "
                                                        + line.grant().role().keyword()
                                                        + " here. Their other roles stay.")
                                                .open(
                                                        "Remove the role",
                                                        () -> teams.remove(
                                                                actor(),
                                                                study(),
                                                                line.grant().id()),
                                                        this::refresh)))
                        .build()));
        add(secondFactorCard());
    }

    private Section secondFactorCard() {
        Teams.SecondFactorRule rule = teams.secondFactorRule(actor(), study());
        Section card = Parts.card(
                "Second factor",
                List.of(rule.required() ? Tone.GOOD.badge("Required") : Tone.PLAIN.badge("Optional")),
                Parts.hint(
                        "While it is required, this study's pages and API open only to those who have one. Stations are not affected."),
                Parts.text(
                        rule.lacking().isEmpty()
                                ? "Everyone above has one."
                                : "Without one: " + Texts.listed(rule.lacking()) + "."));
        if (studies.get(actor(), study()).clearance().mayEverywhere(Permission.MANAGE_TEAM)) {
            String change = rule.required() ? "Make it optional" : "Require a second factor";
            card.add(Parts.row(Parts.button(
                    change,
                    () -> new FormDialog(change)
                            .explain("This takes effect at once, in open tabs too.")
                            .openForReason(
                                    "Confirm",
                                    reason -> teams.requireSecondFactor(actor(), study(), !rule.required(), reason),
                                    this::refresh))));
        }
        return card;
    }

    private void addRole() {
        Clearance clearance = studies.get(actor(), study()).clearance();
        List<String> sites = Stream.concat(
                        clearance.mayEverywhere(Permission.MANAGE_TEAM) ? Stream.of(ALL_SITES) : Stream.empty(),
                        clearance.sites(Permission.MANAGE_TEAM).stream().map(Site::code))
                .toList();
        FormDialog form = new FormDialog("Add a role")
                .explain("A new user name makes an account and its invitation."
                        + " Whoever is an assessor sees no therapy data, whatever their other roles.");
        TextField username = form.add(Fields.text("User name", ""));
        TextField fullName = form.add(Fields.text("Full name", ""));
        fullName.setHelperText("For a new account only.");
        Select<Role> role =
                form.add(Fields.choice("Role", EnumSet.complementOf(EnumSet.of(Role.ADMIN)), Role::words, null));
        Select<String> site =
                form.add(Fields.choice("Site", sites, code -> code, sites.size() == 1 ? sites.getFirst() : null));
        form.open(
                "Add the role",
                () -> teams.add(
                                actor(),
                                study(),
                                username.getValue(),
                                fullName.getValue(),
                                Fields.required(role),
                                Fields.required(site).equals(ALL_SITES) ? null : site.getValue())
                        .ifPresent(secret -> links.showToManager(actor(), study(), username.getValue(), secret)),
                this::refresh);
    }
}
