package org.regrasp.frontend.recording;

import static java.util.Objects.requireNonNullElse;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.dom.Element;
import com.vaadin.flow.server.streams.DownloadEvent;
import com.vaadin.flow.server.streams.DownloadHandler;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.regrasp.backend.access.DeniedException;
import org.regrasp.backend.access.NotFoundException;
import org.regrasp.backend.trace.Chart;
import org.regrasp.backend.trace.Traces;
import org.regrasp.frontend.ui.Fields;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Json;
import org.regrasp.signal.report.Recipe;
import org.springframework.http.HttpStatus;

/** The signal as it is stored, with the spectrum of the stretch in view. The browser draws the traces. */
final class SignalTab extends Div {
    private static final long serialVersionUID = 1L;
    private static final int SETTLED_MILLIS = 250;
    private static final double FIRST_SECONDS = 10;

    private record Setup(String id, Chart chart, Set<Integer> excludedTrials, Set<String> excludedChannels) {}

    private final RecordingPage page;
    private final Traces traces;
    private final Chart chart;
    private final Select<String> channel;
    private final Div actions = Parts.row();
    private final Div spectrum = new Div();
    private final Map<String, Button> buttons = new HashMap<>();
    private double from;
    private double to;

    SignalTab(RecordingPage page, Traces traces) {
        this.page = page;
        this.traces = traces;
        chart = traces.chart(page.actor(), page.participant(), page.recording().id());
        to = Math.min(FIRST_SECONDS, chart.samples() / chart.rate());
        List<String> names = chart.channels().stream()
                .filter(lane -> lane.carries() != Chart.Carries.FORCE)
                .map(Chart.Lane::name)
                .toList();
        channel = Fields.choice("Channel", names, name -> name, names.contains("C3") ? "C3" : names.getFirst());
        channel.addValueChangeListener(_ -> redraw());
        Section signal = Parts.card("Signal, as recorded");
        signal.getElement().appendChild(viewer());
        addClassName("stack");
        add(signal, Parts.box("columns", Parts.card("Spectrum of the stretch in view", List.of(channel), spectrum)));
        if (page.mayChange()) {
            signal.add(actions);
        }
        Parts.loadScript(this, "signal-viewer.js");
        redraw();
    }

    private Element viewer() {
        Element viewer = new Element("signal-viewer");
        Recipe recipe = page.recipe();
        viewer.setAttribute(
                "data-setup",
                Json.write(new Setup(
                        page.recording().id().toString(),
                        chart,
                        recipe.excludedTrials().keySet(),
                        recipe.excludedChannels().keySet())));
        DownloadHandler samples = this::send;
        viewer.setAttribute("data-source", samples);
        viewer.addEventListener("view-moved", moved -> {
                    from = moved.getEventData().get("event.detail.from").asDouble();
                    to = moved.getEventData().get("event.detail.to").asDouble();
                    redraw();
                })
                .addEventData("event.detail.from")
                .addEventData("event.detail.to")
                .debounce(SETTLED_MILLIS);
        viewer.addEventListener("channel-picked", picked -> {
                    String name = picked.getEventData().get("event.detail").asString();
                    channel.getListDataView()
                            .getItems()
                            .filter(name::equals)
                            .findFirst()
                            .ifPresent(channel::setValue);
                })
                .addEventData("event.detail");
        return viewer;
    }

    private void send(DownloadEvent request) throws IOException {
        Function<String, Long> whole = name -> Decimals.parseWhole(
                requireNonNullElse(request.getRequest().getParameter(name), ""), name, 0, Integer.MAX_VALUE);
        try {
            byte[] samples = traces.envelope(
                    page.actor(),
                    page.participant(),
                    page.recording().id(),
                    new Traces.Stretch(
                            whole.apply("channel").intValue(),
                            whole.apply("channels").intValue(),
                            whole.apply("first"),
                            whole.apply("step").intValue(),
                            whole.apply("columns").intValue()));
            request.setContentType("application/octet-stream");
            request.getResponse().setHeader("Cache-Control", "no-store");
            request.getOutputStream().write(samples);
        } catch (BadInputException | DeniedException | NotFoundException refusal) {
            request.getResponse().setStatus(HttpStatus.FORBIDDEN.value());
        }
    }

    private void redraw() {
        spectrum.removeAll();
        Parts.attempt(
                () -> spectrum.add(Parts.figure(
                        traces.spectrum(
                                page.actor(),
                                page.participant(),
                                page.recording().id(),
                                new Traces.Span(channel.getValue(), from, to)),
                        page.participant().code())),
                why -> spectrum.add(Parts.hint(why)));
        offerExclusions();
    }

    /** A button that still applies stays, so that a click on it is not lost while the view settles. */
    private void offerExclusions() {
        Recipe recipe = page.recipe();
        String name = channel.getValue();
        Map<String, Runnable> wanted = new LinkedHashMap<>();
        wanted.put(
                RecordingPage.toggleWords(name, recipe.excludedChannels().containsKey(name)),
                () -> page.toggleChannel(name));
        chart.marks().stream()
                .filter(mark -> mark.kind() == Chart.Kind.CUE && mark.seconds() >= from - 3 && mark.seconds() < to)
                .sorted(Comparator.comparingDouble(mark -> Math.abs(mark.seconds() - (from + to) / 2)))
                .limit(4)
                .map(Chart.Mark::trial)
                .sorted()
                .forEach(trial -> wanted.put(
                        RecordingPage.toggleWords(
                                "trial " + trial, recipe.excludedTrials().containsKey(trial)),
                        () -> page.toggleTrial(trial)));
        buttons.keySet().retainAll(wanted.keySet());
        actions.removeAll();
        wanted.forEach(
                (words, action) -> actions.add(buttons.computeIfAbsent(words, _ -> Parts.button(words, action))));
    }
}
