package org.regrasp.frontend.outcome;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.dependency.StyleSheet;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeDetails;
import com.vaadin.flow.component.html.Span;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regrasp.backend.monitoring.Target;
import org.regrasp.backend.outcome.Assessment;
import org.regrasp.backend.outcome.Chart;
import org.regrasp.backend.outcome.Revision;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Table;
import org.regrasp.frontend.ui.Tone;

/** A participant's visits by measures. Each cell leads to its entry, or to its result and history. */
@StyleSheet("styles/outcome.css")
public final class OutcomesPanel extends Div {
    private static final long serialVersionUID = 1L;

    private record Saved(Assessment assessment, Revision revision) {}

    private final Chart chart;
    private final Function<Target, List<Component>> badges;

    /** {@code badges} tell of a value's queries and its mark. */
    public OutcomesPanel(Chart chart, Function<Target, List<Component>> badges) {
        this.badges = badges;
        this.chart = chart;
        List<Assessment> visits = firstOfEach(assessment -> assessment.visit().key());
        Table<Assessment> table = new Table<>(
                        visits,
                        "The protocol has no visit that takes a measure. A coordinator adds them in the study's set-up.")
                .column("Visit", this::visit);
        firstOfEach(assessment -> assessment.measure().key())
                .forEach(column -> table.column(
                        column.measure().name(),
                        visit -> chart.at(visit.visit().key()).stream()
                                .filter(any -> any.measure()
                                        .key()
                                        .equals(column.measure().key()))
                                .findFirst()
                                .map(this::cell)
                                .orElse(null)));
        var card = Parts.card("Outcomes");
        advice().ifPresent(advice -> card.add(Parts.hint(advice)));
        card.add(table.build(), new NativeDetails("History of all entries", history()));
        addClassName("outcomes");
        add(card);
    }

    private List<Assessment> firstOfEach(Function<Assessment, String> key) {
        return List.copyOf(chart.assessments().stream()
                .collect(Collectors.toMap(key, any -> any, (first, _) -> first, LinkedHashMap::new))
                .values());
    }

    private Optional<String> advice() {
        if (chart.followUpEndedOn() != null) {
            return Optional.of("Follow-up ended on " + chart.followUpEndedOn() + ", so no visit is due.");
        }
        return chart.assessments().stream()
                .flatMap(assessment -> Stream.ofNullable(chart.bars().get(assessment.slot())))
                .findFirst()
                .or(() -> Optional.of("Choose a cell to enter it.")
                        .filter(_ -> chart.mayRecord()
                                && chart.assessments().stream()
                                        .allMatch(any -> any.history().isEmpty())));
    }

    private String window(Assessment assessment) {
        return assessment.window() != null
                ? OutcomeWords.window(assessment.window())
                : chart.historical() ? "" : "Day " + assessment.visit().day();
    }

    private Component visit(Assessment assessment) {
        Div visit = Parts.box("visit", new Text(assessment.visit().name()), Parts.hint(window(assessment)));
        if (chart.locked(assessment)) {
            visit.add(Tone.INFO.badge("Locked"));
        }
        visit.add(badges.apply(
                Target.visit(chart.participant().code(), assessment.visit().key())));
        return visit;
    }

    private Component cell(Assessment assessment) {
        Anchor cell = new Anchor(OutcomeWords.link(chart.participant(), assessment.slot()));
        Span name = new Span(assessment.title() + ": ");
        name.addClassName("unseen");
        cell.addClassName("slot");
        cell.add(name);
        assessment
                .current()
                .filter(revision -> revision.state() == Revision.State.FINAL)
                .map(Revision::result)
                .ifPresent(result -> cell.add(Parts.box("value", new Text(assessment.brief(result)))));
        cell.add(OutcomeWords.state(chart, assessment));
        cell.add(badges.apply(Target.outcome(chart.participant().code(), assessment.slot())));
        assessment.current().filter(revision -> revision.result() != null).ifPresent(revision -> {
            Div date = Parts.box(
                    "hint date",
                    new Span(revision.on() == null ? "Undated" : revision.on().toString()));
            OutcomeWords.outside(assessment, revision.on()).ifPresent(date::add);
            cell.add(date);
        });
        return cell;
    }

    private Div history() {
        List<Saved> saved = chart.assessments().stream()
                .flatMap(assessment -> assessment.history().stream().map(revision -> new Saved(assessment, revision)))
                .sorted(Comparator.comparing((Saved entry) -> entry.revision().recordedAt())
                        .thenComparingInt(entry -> entry.revision().number())
                        .reversed())
                .toList();
        return new Table<>(saved, "Nothing has been entered yet.")
                .column("Saved", entry -> Parts.moment(entry.revision().recordedAt(), chart.zone()))
                .column("By", entry -> entry.revision().recordedBy())
                .column("Assessment", entry -> entry.assessment().title())
                .column("State", entry -> entry.revision().state())
                .column(
                        "Value",
                        entry -> Optional.ofNullable(entry.revision().result())
                                .map(entry.assessment()::brief)
                                .orElse(null))
                .column("Reason", entry -> Parts.text(entry.revision().reason()))
                .build();
    }
}
