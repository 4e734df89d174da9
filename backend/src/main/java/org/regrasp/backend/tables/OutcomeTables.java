package org.regrasp.backend.tables;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.dataset.Dataset;
import org.regrasp.backend.dataset.Datasets;
import org.regrasp.backend.dataset.Outcome;
import org.regrasp.backend.dataset.ResultVariables;
import org.regrasp.backend.dataset.VisitOutcomes;
import org.regrasp.backend.outcome.Assessment;
import org.regrasp.backend.outcome.HandScale;
import org.regrasp.backend.outcome.OutcomeSheet;
import org.regrasp.backend.outcome.Result;
import org.regrasp.backend.outcome.Revision;
import org.regrasp.backend.study.Measure;
import org.regrasp.backend.study.Visit;
import org.regrasp.backend.tabular.Variable;
import org.regrasp.backend.tabular.Variable.Domain;
import org.regrasp.backend.tabular.Variables;

/** The outcomes as they stand: by visit, by measure, and by item. */
record OutcomeTables(Dataset dataset, Datasets reader) {
    static final String WIDE = "outcomes";

    private record Part(Outcome outcome, Variable<Result> variable, Object value) {}

    List<Table<?>> all() {
        return List.of(wide(), byMeasure(), items());
    }

    private Table<VisitOutcomes> wide() {
        Variables<VisitOutcomes> variables =
                Table.keyed(VisitOutcomes::person).add("visit", visitMeaning(), visits(), VisitOutcomes::visit);
        for (Measure measure : dataset.measures()) {
            variables
                    .withOptional(
                            ResultVariables.totals(measure),
                            visit -> visit.of(measure).flatMap(Outcome::result))
                    .date(
                            OutcomeSheet.dateHeading(measure),
                            "The day on which " + measure.name() + " was assessed",
                            visit -> visit.of(measure)
                                    .map(outcome -> outcome.last().on())
                                    .orElse(null));
        }
        return Table.of(
                WIDE,
                "One row for each participant and visit with a final outcome. It can be imported again",
                variables,
                _ -> dataset.simulated(),
                Table.inBatches(
                        dataset,
                        (batch, taker) -> VisitOutcomes.of(reader.outcomes(dataset, batch))
                                .forEach(taker)));
    }

    private Table<Outcome> byMeasure() {
        return Table.of(
                "outcomes_long",
                "One row for each measure entered at a visit, with its newest revision",
                place().choice(
                                "status",
                                "Only a final one has a score",
                                Revision.State.values(),
                                outcome -> outcome.last().state())
                        .date(
                                "date",
                                "The day of the assessment; a historical value may have none",
                                outcome -> outcome.last().on())
                        .integer(
                                "study_day",
                                "Days from allocation to the assessment",
                                outcome ->
                                        outcome.person().studyDay(outcome.last().on()))
                        .integer(
                                "days_outside_window",
                                "Negative before the visit's window, positive after it, 0 within",
                                OutcomeTables::daysOutside)
                        .number(
                                "score",
                                "The impaired hand's score, or a form's first number",
                                "",
                                outcome -> outcome.result()
                                        .map(result -> ResultVariables.boxed(
                                                outcome.assessment().scale().score(result)))
                                        .orElse(null))
                        .number(
                                "other_hand",
                                "The mean of the other hand's tries",
                                "",
                                outcome -> outcome.result().orElse(null) instanceof Result.Tries tries
                                        ? ResultVariables.boxed(HandScale.mean(tries.other()))
                                        : null)
                        .integer(
                                "revision",
                                "How often it has been saved",
                                outcome -> outcome.last().number())
                        .flag(
                                "corrected",
                                "Whether it was changed after it had been final or missing",
                                outcome -> outcome.assessment().corrected())
                        .text(
                                "reason",
                                "Why it was corrected or cleared, or is missing",
                                outcome -> outcome.last().reason())
                        .flag(
                                "imported",
                                "Whether this revision came from a sheet",
                                outcome -> outcome.last().imported())
                        .integer(
                                "protocol_version",
                                "The version that defines it",
                                outcome -> outcome.last().protocolVersion())
                        .text(
                                "recorded_by",
                                "The user who saved this revision",
                                outcome -> outcome.last().recordedBy())
                        .moment(
                                "recorded_at",
                                "When it was saved",
                                outcome -> outcome.last().recordedAt()),
                _ -> dataset.simulated(),
                Table.inBatches(
                        dataset,
                        (batch, taker) -> reader.outcomes(dataset, batch).forEach(taker)));
    }

    private Table<Part> items() {
        Map<Measure, List<Variable<Result>>> parts = new HashMap<>();
        return Table.of(
                "items",
                "One row for each item, try or answer of a final outcome",
                new Variables<Part>()
                        .with(place(), Part::outcome)
                        .text("item", "The key of the item, try or field", part -> part.variable.name())
                        .text("label", "What it is", part -> part.variable.meaning())
                        .number(
                                "value",
                                "Its score or reading",
                                "",
                                part -> part.value instanceof Number ? part.value : null)
                        .text(
                                "answer",
                                "A form's answer that is no number",
                                part -> part.value instanceof Number ? null : part.value.toString())
                        .flag(
                                "inferred",
                                "Whether a rule of the scale set the item's score, with no test",
                                part -> part.outcome
                                        .result()
                                        .flatMap(result -> ResultVariables.item(result, part.variable.name()))
                                        .map(Result.ItemScore::inferred)
                                        .orElse(null)),
                _ -> dataset.simulated(),
                Table.inBatches(
                        dataset,
                        (batch, taker) -> reader.outcomes(dataset, batch).stream()
                                .flatMap(outcome -> parts(
                                        outcome,
                                        parts.computeIfAbsent(
                                                outcome.assessment().measure(),
                                                measure -> ResultVariables.parts(measure)
                                                        .list())))
                                .forEachOrdered(taker)));
    }

    private static Stream<Part> parts(Outcome outcome, List<Variable<Result>> variables) {
        return outcome.result().stream()
                .flatMap(result -> variables.stream()
                        .flatMap(variable -> Stream.ofNullable(variable.of(result))
                                .map(value -> new Part(outcome, variable, value))));
    }

    private Variables<Outcome> place() {
        return Table.keyed(Outcome::person)
                .add(
                        "visit",
                        visitMeaning(),
                        visits(),
                        outcome -> outcome.assessment().visit().key())
                .add(
                        "measure",
                        "The measure's key",
                        Domain.oneOf(dataset.protocol().measures().stream()
                                .map(Measure::key)
                                .toList()),
                        outcome -> outcome.assessment().measure().key());
    }

    private Domain visits() {
        return Domain.oneOf(dataset.protocol().visits().stream().map(Visit::key).toList());
    }

    private String visitMeaning() {
        return "The visit's key: "
                + dataset.protocol().visits().stream()
                        .map(visit -> visit.key() + " is " + visit.name() + ", on day " + visit.day())
                        .collect(Collectors.joining("; "));
    }

    private static @Nullable Long daysOutside(Outcome outcome) {
        Assessment.Window window = outcome.assessment().window();
        LocalDate on = outcome.last().on();
        return window == null || on == null ? null : window.daysOutside(on);
    }
}
