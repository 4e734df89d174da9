package org.regrasp.frontend.study;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.router.Route;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.regrasp.backend.study.Designs;
import org.regrasp.backend.study.Studies;
import org.regrasp.frontend.ui.FormDialog;
import org.regrasp.frontend.ui.Links;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Screen;
import org.regrasp.frontend.ui.Shell;
import org.regrasp.frontend.ui.Table;
import org.regrasp.frontend.ui.Tone;

@Route(value = "studies/:study/setup", layout = Shell.class)
public class SetUpView extends Screen {
    private static final long serialVersionUID = 1L;

    private final Studies studies;
    private final Designs designs;

    public SetUpView(Studies studies, Designs designs) {
        this.studies = studies;
        this.designs = designs;
    }

    @Override
    protected void draw() {
        List<Designs.Edition> editions = designs.editions(actor(), study());
        Designs.Edition shown = editions.stream()
                .filter(edition -> query("version").equals(String.valueOf(edition.number())))
                .findFirst()
                .orElse(editions.getLast());
        Optional<String> whyLocked = studies.whyLocked(actor(), study());
        Draft draft = new Draft(designs, study(), shown, whyLocked.isPresent(), this::refresh);
        Div heading = heading(
                "Set-up",
                shown.draft()
                        ? Tone.INFO.badge("Version " + shown.number() + ": draft")
                        : Tone.GOOD.badge("Version " + shown.number() + ": released"));
        if (!editions.getLast().draft() && !draft.locked()) {
            heading.add(Parts.button("Start an amendment", () -> amend(editions.getLast())));
        }
        if (studies.get(actor(), study()).enrolling() && !editions.getFirst().draft()) {
            heading.add(Parts.button("Close enrolment", this::closeEnrolment));
        }
        whyLocked.or(() -> advice(shown, editions.getLast())).map(Parts::hint).ifPresent(this::add);
        shown.protocol().gaps().forEach(gap -> add(Parts.problem("Before this version can be released: " + gap)));
        OutcomeSections outcomes = new OutcomeSections(draft);
        AllocationSections allocation = new AllocationSections(draft);
        add(
                new SitesSection(studies, draft).card(),
                Parts.box("columns", new DetailsSection(draft).card(), allocation.randomisation()),
                allocation.arms(),
                new CriteriaSection(draft).card(),
                outcomes.measures(),
                outcomes.visits(),
                versions(editions));
    }

    private static Optional<String> advice(Designs.Edition shown, Designs.Edition newest) {
        if (shown.number() != newest.number()) {
            return Optional.of(
                    "This is not the newest version. Version " + newest.number() + " is under Versions, below.");
        }
        return shown.draft()
                ? Optional.of(
                        "Check each part below, and then release this version to each site. From its first release it cannot be edited.")
                : Optional.empty();
    }

    private void amend(Designs.Edition newest) {
        new FormDialog("Start an amendment")
                .explain("It begins as a copy of version " + newest.number()
                        + ". Each site keeps its version until you release the new one to it.")
                .openForReason("Start the draft", reason -> designs.amend(actor(), study(), reason), this::showNewest);
    }

    private void closeEnrolment() {
        new FormDialog("Close enrolment")
                .explain("Nobody can be screened or allocated afterwards, and auditors can then"
                        + " see the seed of the randomisation. This cannot be undone.")
                .openForReason(
                        "Close it for good", reason -> studies.closeEnrolment(actor(), study(), reason), this::refresh);
    }

    private void showNewest() {
        if (query("version").isEmpty()) {
            refresh();
        } else {
            UI.getCurrent().navigate(Links.study(study()) + "/setup");
        }
    }

    private Section versions(List<Designs.Edition> editions) {
        return Parts.card(
                "Versions",
                new Table<>(editions.reversed(), "")
                        .column(
                                "Version",
                                edition -> new Anchor(
                                        Links.study(study()) + "/setup?version=" + edition.number(),
                                        "Version " + edition.number()))
                        .column("Reason", edition -> Parts.text(edition.reason()))
                        .column(
                                "Released",
                                edition -> Parts.text(
                                        edition.draft()
                                                ? "Draft"
                                                : edition.releases().stream()
                                                        .map(release -> release.site()
                                                                        .code() + ", "
                                                                + Parts.moment(
                                                                        release.at(),
                                                                        release.site()
                                                                                .zone()) + ": " + release.approval())
                                                        .collect(Collectors.joining("\n"))))
                        .build());
    }
}
