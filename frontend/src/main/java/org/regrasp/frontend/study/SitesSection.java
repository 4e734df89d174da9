package org.regrasp.frontend.study;

import static java.util.Objects.requireNonNullElse;

import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.textfield.TextField;
import java.time.ZoneId;
import java.util.List;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.study.Studies;
import org.regrasp.frontend.ui.Fields;
import org.regrasp.frontend.ui.FormDialog;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.SignedIn;
import org.regrasp.frontend.ui.Table;
import org.regrasp.frontend.ui.Tone;

record SitesSection(Studies studies, Draft draft) {
    Section card() {
        int shown = draft.edition().number();
        return Parts.card(
                "Sites",
                draft.locked() ? List.of() : List.of(Parts.quiet("Add a site", this::add)),
                new Table<>(
                                studies.sites(SignedIn.actor(), draft.study()),
                                "Add each site that will enrol. It can begin once the protocol is released to it.")
                        .column("Code", row -> row.site().code())
                        .column("Name", row -> row.site().name())
                        .column("Time zone", row -> row.site().zone())
                        .column("Target", Studies.StudySite::target)
                        .column(
                                "Protocol",
                                row -> row.protocolVersion() == null
                                        ? Tone.WARN.badge("None yet")
                                        : "Version " + row.protocolVersion())
                        .columnIf(!draft.locked(), "Actions", row -> {
                            Div actions = Parts.row(Parts.quiet("Change the target", () -> target(row)));
                            if (requireNonNullElse(row.protocolVersion(), 0) < shown) {
                                actions.add(Parts.quiet("Release version " + shown, () -> release(row.site())));
                            }
                            return actions;
                        })
                        .build());
    }

    private void add() {
        FormDialog form = new FormDialog("Add a site").explain("The code, name and time zone cannot be changed later.");
        TextField code = form.add(Fields.text("Code", ""));
        TextField name = form.add(Fields.text("Name", ""));
        ComboBox<String> zone = form.add(new ComboBox<>(
                "Time zone",
                ZoneId.getAvailableZoneIds().stream()
                        .filter(id -> id.equals("UTC")
                                || id.matches(
                                        "(Africa|America|Antarctica|Asia|Atlantic|Australia|Europe|Indian|Pacific)/.*"))
                        .sorted()
                        .toList()));
        zone.setHelperText("Type a city near the site.");
        TextField target = form.add(Fields.number("Participants to allocate", null));
        form.open(
                "Add the site",
                () -> studies.addSite(
                        SignedIn.actor(),
                        draft.study(),
                        code.getValue(),
                        name.getValue(),
                        ZoneId.of(Fields.required(zone)),
                        Fields.whole(target)),
                draft.afterwards());
    }

    private void target(Studies.StudySite row) {
        FormDialog form = new FormDialog("Target of " + row.site().code());
        TextField target = form.add(Fields.number("Participants to allocate", row.target()));
        form.open(
                "Save",
                () -> studies.setTarget(
                        SignedIn.actor(), draft.study(), row.site().code(), Fields.whole(target)),
                draft.afterwards());
    }

    private void release(Site site) {
        int number = draft.edition().number();
        FormDialog form = new FormDialog("Release version " + number + " to " + site.code())
                .explain("A released version cannot be edited, only amended."
                        + " The arms, their ratio and the randomisation are fixed by the first release.");
        TextField approval = form.add(Fields.text("Site's approval", ""));
        approval.setHelperText("Its reference and date.");
        form.open(
                "Release",
                () -> draft.designs()
                        .release(SignedIn.actor(), draft.study(), number, site.code(), approval.getValue()),
                draft.afterwards());
    }
}
