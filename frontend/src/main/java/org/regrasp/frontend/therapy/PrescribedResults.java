package org.regrasp.frontend.therapy;

import static java.util.Objects.requireNonNullElse;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regrasp.backend.therapy.ResultFigures;
import org.regrasp.backend.therapy.Sessions;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Table;
import org.regrasp.signal.therapy.Results;
import org.regrasp.signal.therapy.Therapies;

/** The results that a prescribed therapy works out for itself. {@code subject} begins the names of downloads. */
record PrescribedResults(Sessions.Detail session, String therapy, String subject) implements SessionResults {
    @Override
    public List<Object> facts() {
        List<Object> facts =
                new ArrayList<>(List.of("Therapy", Therapies.named(therapy).title()));
        facts.addAll(
                session.results() == null
                        ? List.of("Results", "They appear once a run has been analysed.")
                        : factsOf(session.results()));
        return facts;
    }

    @Override
    public Optional<Section> overview() {
        Div details = details(requireNonNullElse(session.results(), Results.NONE), subject);
        return details.getComponentCount() == 0
                ? Optional.empty()
                : Optional.of(Parts.card("Over the session", details));
    }

    @Override
    public String inOneLine(Sessions.Run run) {
        return resultsOf(run).inOneLine();
    }

    @Override
    public Div details(Sessions.Run run) {
        return details(resultsOf(run), subject + " run " + run.number());
    }

    private Div details(Results results, String whose) {
        Div details = Parts.box("stack");
        Div figures = Parts.box("figures");
        ResultFigures.of(results, session.summary().origin())
                .forEach(figure -> figures.add(Parts.figure(figure, whose)));
        if (figures.getComponentCount() > 0) {
            details.add(figures);
        }
        for (Results.Sheet sheet : results.tables()) {
            Table<List<String>> table = new Table<>(sheet.rows(), "None.");
            IntStream.range(0, sheet.headings().size())
                    .forEach(i -> table.column(
                            sheet.headings().get(i), row -> row.get(i).isEmpty() ? null : row.get(i)));
            details.add(new H3(sheet.title()), table.build());
        }
        return details;
    }

    private static List<Object> factsOf(Results results) {
        return results.statements().stream()
                .flatMap(fact -> Stream.<Object>of(fact.label(), fact.value()))
                .toList();
    }

    private static Results resultsOf(Sessions.Run run) {
        return run.findings() == null
                ? Results.NONE
                : requireNonNullElse(run.findings().results(), Results.NONE);
    }
}
