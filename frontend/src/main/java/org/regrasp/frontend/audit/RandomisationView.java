package org.regrasp.frontend.audit;

import static java.util.Objects.requireNonNullElse;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.router.Route;
import org.regrasp.backend.allocation.Allocations;
import org.regrasp.backend.study.Randomisation;
import org.regrasp.frontend.ui.Links;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Screen;
import org.regrasp.frontend.ui.Shell;
import org.regrasp.frontend.ui.Table;
import org.regrasp.frontend.ui.Tone;

@Route(value = "studies/:study/randomisation", layout = Shell.class)
public class RandomisationView extends Screen {
    private static final long serialVersionUID = 1L;

    private final Allocations allocations;

    public RandomisationView(Allocations allocations) {
        this.allocations = allocations;
    }

    @Override
    protected void draw() {
        Allocations.Replay replay = allocations.replay(actor(), study());
        long differing =
                replay.lines().stream().filter(line -> !line.reproduced()).count();
        Div heading = heading("Randomisation");
        if (replay.seedDigest() != null) {
            heading.add(
                    differing == 0
                            ? Tone.GOOD.badge("Every allocation is reproduced from the seed")
                            : Tone.BAD.badge(differing + " cannot be reproduced"));
            Randomisation settings = replay.settings();
            add(Parts.card(
                    "Seed",
                    Parts.facts(
                            "SHA-256",
                            replay.seedDigest(),
                            "Seed",
                            requireNonNullElse(
                                    replay.seed(),
                                    "Concealed until enrolment closes, and then shown to unblinded auditors of all sites."),
                            "Method",
                            settings == null
                                    ? "Concealed with the seed."
                                    : settings.method().words()
                                            + (settings.method() == Randomisation.Method.PERMUTED_BLOCKS
                                                    ? ", in multiples " + settings.blockMultiples() + " of the ratio"
                                                    : ", following its preference " + settings.preferredPercent()
                                                            + "% of the time"))));
        }
        add(Parts.card(
                "Allocations",
                new Table<>(replay.lines(), "Nobody has been allocated yet.")
                        .column("No.", Allocations.Line::number)
                        .column("Participant", line -> Links.to(study().participant(line.participant())))
                        .column("When", line -> Parts.moment(line.at()))
                        .column("Levels", line -> String.join(",", line.levels()))
                        .column("Arm", line -> requireNonNullElse(line.arm(), "Blinded"))
                        .column(
                                "Drawn again",
                                line -> line.reproduced() ? Tone.GOOD.badge("Same") : Tone.BAD.badge("Differs"))
                        .build()));
    }
}
