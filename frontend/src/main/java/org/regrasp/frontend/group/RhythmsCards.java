package org.regrasp.frontend.group;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.select.Select;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.regrasp.backend.biomarker.Marker;
import org.regrasp.backend.biomarker.Series;
import org.regrasp.backend.figure.Figure;
import org.regrasp.backend.group.GroupRhythms;
import org.regrasp.backend.study.Measure;
import org.regrasp.frontend.therapy.TherapyBadges;
import org.regrasp.frontend.ui.Fields;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.signal.Hand;
import org.regrasp.signal.Texts;
import org.regrasp.signal.grasp.Rhythm;

/** CBPT beside its control and ERD: as maps, over the weeks, and against an outcome. */
final class RhythmsCards {
    private final GroupRhythms group;
    private final String study;
    private final Select<Rhythm> rhythm = TherapyBadges.rhythmChoice();
    private final Select<Hand> hand = Fields.choice(
            "Hand", List.of(Hand.RIGHT, Hand.LEFT), side -> side == Hand.RIGHT ? "Impaired" : "Healthy", Hand.RIGHT);

    private RhythmsCards(GroupRhythms group, String study) {
        this.group = group;
        this.study = study;
    }

    static Div of(GroupRhythms group, String study) {
        if (group.weeks().isEmpty()) {
            return Parts.box(
                    "card",
                    Parts.hint(
                            "The maps appear once a session has arrived, or a recording with grasps has been uploaded."));
        }
        RhythmsCards cards = new RhythmsCards(group, study);
        Div page = Parts.box("stack", Parts.row(cards.rhythm, cards.hand), cards.maps(), cards.trends());
        if (!group.measures().isEmpty()) {
            page.add(cards.correlations());
        }
        return page;
    }

    private Section maps() {
        Select<Optional<Integer>> week = Fields.choice(
                "Week",
                Stream.concat(
                                Stream.of(Optional.<Integer>empty()),
                                group.weeks().stream().map(Optional::of))
                        .toList(),
                choice -> choice.map(number -> "Week " + number).orElse("All weeks"),
                Optional.empty());
        return Parts.card(
                "Group scalp maps",
                List.of(week),
                Parts.hint("Each participant weighs the same. Where CBPT does not exceed its"
                        + " shuffled control, EEG and EMG may share nothing but the task."),
                Parts.redrawn(
                        "stack",
                        box -> byArm(
                                box,
                                (arm, series) ->
                                        group.map(arm, series, week.getValue().orElse(null))),
                        rhythm,
                        hand,
                        week));
    }

    private Section trends() {
        return Parts.card(
                "By week",
                Parts.redrawn(
                        "figures",
                        box -> series().forEach(series -> box.add(Parts.figure(group.trend(series), study))),
                        rhythm,
                        hand));
    }

    private Section correlations() {
        Select<Measure> measure = Fields.choice(
                "Outcome", group.measures(), Measure::name, group.measures().getFirst());
        Select<Boolean> signed = Fields.choice(
                "Value", List.of(false, true), choice -> choice ? "Signed r" : "|r| where p ≤ 0.05", false);
        return Parts.card(
                "Correlation with an outcome",
                List.of(measure, signed),
                Parts.hint("The mean of the participants' own maps, of those with four weeks that have both."
                        + " Anything that drifts with time correlates with recovery."),
                Parts.redrawn(
                        "stack",
                        box -> byArm(
                                box,
                                (arm, series) ->
                                        group.correlationMap(arm, series, measure.getValue(), signed.getValue())),
                        rhythm,
                        hand,
                        measure,
                        signed));
    }

    private void byArm(Div box, BiFunction<String, Series, Optional<Figure>> figure) {
        group.byArm().forEach((arm, participants) -> {
            Div row = Parts.box("figures");
            series().flatMap(series -> figure.apply(arm, series).stream())
                    .forEach(found -> row.add(Parts.figure(found, study)));
            box.add(
                    new H3(arm + ", " + Texts.counted(participants.size(), "participant")),
                    row.getComponentCount() > 0 ? row : Parts.hint("None of them has such a map."));
        });
    }

    private Stream<Series> series() {
        return Stream.of(Marker.values()).map(marker -> new Series(marker, hand.getValue(), rhythm.getValue()));
    }
}
