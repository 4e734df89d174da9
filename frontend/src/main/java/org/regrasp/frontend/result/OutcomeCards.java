package org.regrasp.frontend.result;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.result.BaselineTable;
import org.regrasp.backend.result.Report;
import org.regrasp.backend.result.ScoreChange;
import org.regrasp.backend.result.Summary;
import org.regrasp.backend.result.Trajectory;
import org.regrasp.backend.result.TrajectoryFigures;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Table;
import org.regrasp.signal.Decimals;

/** The descriptive results: who the groups are, and how each one's scores moved. */
final class OutcomeCards {
    private record Line(String name, IntFunction<String> cell) {}

    private OutcomeCards() {}

    static Component baseline(Report report) {
        List<Line> lines = new ArrayList<>();
        for (BaselineTable.Means row : report.baseline().means()) {
            lines.add(new Line(row.name(), group -> withMissing(row.groups().get(group))));
        }
        for (BaselineTable.Counts row : report.baseline().counts()) {
            row.levels()
                    .forEach(level -> lines.add(new Line(
                            row.name() + ": " + level.name(),
                            group -> share(
                                    level.groups().get(group),
                                    report.groups().get(group).n()))));
            if (row.missing().stream().anyMatch(missing -> missing > 0)) {
                lines.add(new Line(
                        row.name() + ": missing",
                        group -> share(
                                row.missing().get(group),
                                report.groups().get(group).n())));
            }
        }
        Table<Line> table = new Table<>(lines, "No baseline data yet.").column("Mean (SD), or count (%)", Line::name);
        forEachGroup(
                report,
                (heading, group) -> table.column(heading, line -> line.cell().apply(group)));
        return Parts.card("Baseline", table.build());
    }

    static Component changes(Report report) {
        Set<String> scored = report.changes().stream()
                .filter(row -> row.change().n() > 0)
                .map(ScoreChange::measure)
                .collect(Collectors.toSet());
        List<ScoreChange> rows = report.changes().stream()
                .filter(row -> scored.contains(row.measure()))
                .toList();
        List<String> unscored = report.changes().stream()
                .filter(row -> !scored.contains(row.measure()))
                .map(row -> row.measure() + " (" + row.from() + " → " + row.to() + ")")
                .distinct()
                .toList();
        String title = "Change within each group";
        Paragraph waiting = Parts.text(
                unscored.isEmpty()
                        ? "No measure has two visits to compare. Choose an earlier and a later visit that take the same measure."
                        : "Nobody has both scores of " + String.join(", ", unscored) + ".");
        if (rows.isEmpty()) {
            return Parts.card(title, waiting);
        }
        waiting.setVisible(!unscored.isEmpty());
        return Parts.card(
                title,
                        new Table<>(rows, "")
                                .column(
                                        "Measure",
                                        row -> new Div(
                                                new Text(row.measure()),
                                                Parts.box("detail", new Text(row.from() + " → " + row.to()))))
                                .columnIf(
                                        report.groups().size() > 1, report.by().name(), ScoreChange::group)
                                .column(
                                        "n",
                                        row -> Cells.lines(
                                                "" + row.change().n(),
                                                row.change().missing() + "\u00a0missing"))
                                .column(
                                        "Before → after, mean (SD)",
                                        row -> row.change().n() == 0
                                                ? null
                                                : new Div(
                                                        Cells.lines(Cells.spread(row.before())),
                                                        Cells.lines("→ " + Cells.spread(row.after()))))
                                .column(
                                        "Change, 95%\u00a0CI",
                                        row -> new Div(
                                                Cells.lines(Cells.number(
                                                        row.change().mean())),
                                                interval(row)))
                                .columnIf(
                                        rows.stream().anyMatch(row -> row.important() != null),
                                        "Important change",
                                        OutcomeCards::important)
                                .column("Paired t, two-sided", tested(OutcomeCards::pairedT))
                                .column(
                                        "Shapiro-Wilk of the changes",
                                        tested(row -> Cells.orWhyNot(
                                                row.shapiroWilk(),
                                                test -> Cells.lines(
                                                        Cells.named("p", test.p()),
                                                        "W = " + Decimals.fixed(test.w(), 3)))))
                                .column("Exact Wilcoxon, two-sided", tested(OutcomeCards::wilcoxon))
                                .build(),
                waiting,
                        Parts.hint(
                                "Each row is of those who have both scores. q is p adjusted for false discovery (Benjamini-Hochberg) over its column."
                                        + " Shapiro-Wilk is one-sided: a small p says that the"
                                        + " changes are not normal, so that Wilcoxon is the safer test."
                                        + " Wilcoxon drops those who did not change, and gives equal changes their mean rank."
                                        + " A change within one group does not show that therapy caused it."));
    }

    static Stream<Component> trajectories(Report report) {
        return report.trajectories().stream().map(trajectory -> {
            Div figures = Parts.box("stack");
            TrajectoryFigures.of(report, trajectory)
                    .forEach(figure -> figures.add(Parts.figure(figure, report.study())));
            if (figures.getComponentCount() == 0) {
                return Parts.card(trajectory.measure(), Parts.hint("No final score yet."));
            }
            Table<Trajectory.Point> table =
                    new Table<>(trajectory.visits(), "").column("Mean (SD) at", Trajectory.Point::visit);
            forEachGroup(
                    report,
                    (heading, group) -> table.column(heading, point -> {
                        Summary summary = point.groups().get(group);
                        return Cells.lines(
                                Cells.spread(summary),
                                summary.missing() == 0
                                        ? ""
                                        : "n = " + summary.n() + ", " + summary.missing() + " missing");
                    }));
            return Parts.card(trajectory.measure(), Parts.box("columns", figures, table.build()));
        });
    }

    private static Function<ScoreChange, @Nullable Object> tested(Function<ScoreChange, Component> cell) {
        return row -> row.change().n() == 0 ? null : cell.apply(row);
    }

    private static Component interval(ScoreChange row) {
        return Parts.box(
                "detail unbroken",
                new Text(row.pairedT()
                        .found()
                        .map(test -> Cells.interval(test.low(), test.high()))
                        .orElse("")));
    }

    private static Component pairedT(ScoreChange row) {
        return Cells.orWhyNot(
                row.pairedT(),
                test -> Cells.lines(
                        Cells.named("p", test.p()),
                        Cells.named("q", row.pairedTQ()),
                        "t(" + (test.n() - 1) + ") = " + Cells.number(test.t())));
    }

    private static Component wilcoxon(ScoreChange row) {
        return Cells.orWhyNot(
                row.wilcoxon(),
                test -> Cells.lines(
                        Cells.named("p", test.p()),
                        Cells.named("q", row.wilcoxonQ()),
                        "V = " + Decimals.plain(test.v())
                                + (test.zeros() > 0 ? ", " + test.zeros() + "\u00a0unchanged" : "")
                                + (test.tied() > 0 ? ", " + test.tied() + "\u00a0tied" : "")));
    }

    private static @Nullable Component important(ScoreChange row) {
        ScoreChange.Important important = row.important();
        if (important == null || row.change().n() == 0) {
            return null;
        }
        return Cells.lines(
                important.rose() + " of " + row.change().n() + " rose",
                "by " + Decimals.plain(important.threshold()) + " or more",
                important.fell() == 0 ? "" : important.fell() + " fell as much");
    }

    private static void forEachGroup(Report report, ObjIntConsumer<String> column) {
        for (int i = 0; i < report.groups().size(); i++) {
            column.accept(
                    report.groups().get(i).name() + " (n = "
                            + report.groups().get(i).n() + ")",
                    i);
        }
    }

    private static String withMissing(Summary summary) {
        if (summary.missing() == 0) {
            return Cells.spread(summary);
        }
        return (summary.n() == 0 ? "" : Cells.spread(summary) + ", ") + summary.missing() + " missing";
    }

    private static String share(int count, int of) {
        return of == 0 ? Cells.NONE : count + " (" + Decimals.percent((double) count / of) + ")";
    }
}
