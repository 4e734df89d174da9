package org.regrasp.frontend.result;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.dependency.StyleSheet;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.router.Route;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.regrasp.backend.result.Choices;
import org.regrasp.backend.result.Report;
import org.regrasp.backend.result.Results;
import org.regrasp.frontend.ui.Links;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Screen;
import org.regrasp.frontend.ui.Shell;
import org.regrasp.frontend.ui.Tabs;
import org.regrasp.signal.Keyword;

/** All choices lie in the address, so that a view of the results can be kept and passed on. */
@Route(value = "studies/:study/results", layout = Shell.class)
@StyleSheet("styles/result.css")
public class ResultsView extends Screen {
    private static final long serialVersionUID = 1L;
    private static final List<String> PARAMETERS =
            List.of("tab", "people", "by", "from", "to", "sessions", "measure", "factors", "visits");

    private enum Tab implements Keyword {
        OUTCOMES,
        TRAJECTORIES,
        REPEATED_MEASURES
    }

    private final Results results;

    public ResultsView(Results results) {
        this.results = results;
    }

    @Override
    protected void draw() {
        Choices choices = Choices.parse(this::query);
        Report report = results.of(actor(), study(), choices);
        Tab current = query("tab").isEmpty() ? Tab.OUTCOMES : Keyword.parse(Tab.class, query("tab"));
        addClassName("results");
        heading("Results");
        add(Tabs.strip(
                "Kind of result",
                Stream.of(Tab.values())
                        .map(tab -> Links.place(address(Map.of("tab", tab.keyword())), tab.words(), tab == current))));
        if (report.options().people().isEmpty()) {
            add(
                    Parts.box(
                            "card",
                            Parts.hint(
                                    "There are no results yet. They appear once someone is allocated, or historical values are imported.")));
            return;
        }
        ChoiceForm form = new ChoiceForm(report, changes -> UI.getCurrent().navigate(path(), parameters(changes)));
        List<Component> content = switch (current) {
            case OUTCOMES ->
                List.of(
                        form.forOutcomes(choices),
                        OutcomeCards.baseline(report),
                        PrimaryCard.of(report),
                        OutcomeCards.changes(report));
            case TRAJECTORIES ->
                Stream.concat(Stream.of(form.forTrajectories()), OutcomeCards.trajectories(report))
                        .toList();
            case REPEATED_MEASURES ->
                report.repeatedMeasures()
                        .either(
                                found -> Stream.concat(Stream.of(form.forAnova(choices, found)), AnovaCards.of(found))
                                        .toList(),
                                why -> List.of(Parts.hint(why)));
        };
        add(content);
    }

    private String path() {
        return Links.study(study()) + "/results";
    }

    private String address(Map<String, String> changes) {
        return path() + "?" + parameters(changes).getQueryString();
    }

    /** Other people have other groupings, measures and visits, so choosing them starts afresh. */
    private QueryParameters parameters(Map<String, String> changes) {
        Map<String, String> values = new TreeMap<>(changes);
        (changes.containsKey("people") ? List.of("tab") : PARAMETERS)
                .forEach(name -> values.putIfAbsent(name, query(name)));
        values.values().removeIf(String::isEmpty);
        return QueryParameters.simple(values);
    }
}
