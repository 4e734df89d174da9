package org.regrasp.frontend.therapy;

import static java.util.Objects.requireNonNullElse;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.select.Select;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.regrasp.backend.biomarker.BiomarkerFigures;
import org.regrasp.backend.biomarker.Topographies;
import org.regrasp.backend.therapy.RunFindings;
import org.regrasp.backend.therapy.Sessions;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Table;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Hand;
import org.regrasp.signal.Texts;
import org.regrasp.signal.grasp.Rhythm;

/** The decisions and scalp maps of a session of CBPT grasp therapy. {@code subject} begins the names of downloads. */
record GraspResults(Sessions.Detail session, Topographies maps, String subject) implements SessionResults {
    @Override
    public List<Object> facts() {
        String calibration = session.runs().reversed().stream()
                .flatMap(run -> Stream.ofNullable(run.findings()))
                .flatMap(findings -> Stream.ofNullable(findings.calibration())
                        .map(held -> held.describe() + " " + requireNonNullElse(findings.calibrationWarning(), "")))
                .findFirst()
                .orElse("No decoder was used.");
        return List.of(
                "Feedback",
                session.summary().accuracy().describe(),
                "Calibration",
                calibration,
                "Hand closed",
                Texts.counted(session.summary().closings(), "time"));
    }

    @Override
    public Optional<Section> overview() {
        if (maps.values().isEmpty()) {
            return Optional.of(Parts.card(
                    "Scalp maps", Parts.hint("The maps appear once a run with usable trials has been analysed.")));
        }
        Select<Rhythm> rhythm = TherapyBadges.rhythmChoice();
        return Optional.of(Parts.card(
                "Scalp maps",
                List.of(rhythm),
                Parts.hint(
                        "The shuffled control pairs each trial's EEG with the next trial's EMG. Where CBPT does not exceed it, the two"
                                + " signals may share nothing but the task. An ERD ratio below 1 is desynchronisation."),
                Parts.redrawn("stack", box -> drawMaps(box, rhythm.getValue()), rhythm)));
    }

    @Override
    public String inOneLine(Sessions.Run run) {
        return run.accuracy().describe();
    }

    @Override
    public Div details(Sessions.Run run) {
        RunFindings findings = run.findings();
        if (findings == null) {
            return new Div(Parts.hint("Its trials appear once it has been analysed."));
        }
        return new Table<>(findings.trials(), "No trial reached its decision.")
                .column("Cue at", trial -> Decimals.fixed(trial.seconds(), 1) + " s")
                .column("Cue", RunFindings.Trial::cue)
                .column("Decision", RunFindings.Trial::decision)
                .column("EMG alone", RunFindings.Trial::emgOnly)
                .column("Exoskeleton", trial -> trial.closed() ? "Closed" : null)
                .column(
                        "Cue drawn after",
                        trial -> trial.shownAfterMillis() == null
                                ? null
                                : Decimals.fixed(trial.shownAfterMillis(), 0) + " ms")
                .column("Left out because", RunFindings.Trial::leftOut)
                .build();
    }

    private void drawMaps(Div box, Rhythm rhythm) {
        BiomarkerFigures figures =
                new BiomarkerFigures(List.of(session.summary().origin()));
        Hand impaired = session.heading().impairedHand();
        for (Hand hand : List.of(impaired, impaired.other())) {
            Div row = Parts.box("figures");
            figures.sessionFigures(maps, hand, rhythm)
                    .forEach(map -> row.add(Parts.figure(map, subject + " " + rhythm.name())));
            if (row.getComponentCount() > 0) {
                box.add(new H3(hand == impaired ? "Impaired hand" : "Healthy hand"), row);
            }
        }
    }
}
