package org.regrasp.frontend.home;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.router.Route;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.regrasp.backend.overview.Dashboards;
import org.regrasp.backend.overview.Timetable;
import org.regrasp.backend.study.Visit;
import org.regrasp.frontend.ui.Links;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Screen;
import org.regrasp.frontend.ui.Shell;
import org.regrasp.frontend.ui.Table;
import org.regrasp.frontend.ui.Tone;

@Route(value = "studies/:study/schedule", layout = Shell.class)
public class ScheduleView extends Screen {
    private static final long serialVersionUID = 1L;

    private final Dashboards dashboards;

    public ScheduleView(Dashboards dashboards) {
        this.dashboards = dashboards;
    }

    @Override
    protected void draw() {
        List<Dashboards.ScheduleRow> timetables = dashboards.schedule(actor(), study());
        heading("Schedule");
        add(Parts.card(
                "Visits",
                Parts.hint("Each date is the last day of the visit's window."),
                Parts.searchable("Code, stage or state", timetables, ScheduleView::words, this::table)));
    }

    private static String words(Dashboards.ScheduleRow row) {
        return row.participant() + " " + row.stage().words() + " "
                + row.slots().stream().map(slot -> slot.state().words()).collect(Collectors.joining(" "));
    }

    private Div table(List<Dashboards.ScheduleRow> timetables) {
        Table<Dashboards.ScheduleRow> table = new Table<>(
                        timetables, "Participants appear here once they are found eligible.")
                .column(
                        "Participant",
                        row -> new Div(
                                new Anchor(
                                        Links.tab(study().participant(row.participant()), "outcomes"),
                                        row.participant()),
                                Parts.hint(row.stage().words())));
        Map<String, String> visits = new LinkedHashMap<>();
        timetables.stream()
                .flatMap(row -> row.slots().stream())
                .map(Timetable.Slot::visit)
                .sorted(Comparator.comparingInt(Visit::day))
                .forEach(visit -> visits.putIfAbsent(visit.key(), visit.name()));
        visits.forEach((key, name) -> table.column(
                name,
                row -> row.slots().stream()
                        .filter(slot -> slot.visit().key().equals(key))
                        .findFirst()
                        .map(ScheduleView::cell)
                        .orElse(null)));
        return table.build();
    }

    private static Div cell(Timetable.Slot slot) {
        Tone tone = switch (slot.state()) {
            case DONE -> Tone.GOOD;
            case DUE -> Tone.INFO;
            case OVERDUE -> Tone.BAD;
            case MISSED -> Tone.WARN;
            case UPCOMING, NOT_EXPECTED -> Tone.PLAIN;
        };
        return new Div(
                tone.badge(slot.state().words()),
                Parts.hint(slot.closes() == null ? "" : slot.closes().toString()));
    }
}
