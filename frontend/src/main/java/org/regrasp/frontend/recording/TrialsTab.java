package org.regrasp.frontend.recording;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Section;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Table;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Hand;
import org.regrasp.signal.report.Material;
import org.regrasp.signal.report.Montage;
import org.regrasp.signal.report.Quantity;
import org.regrasp.signal.report.Report;

/** The trials and channels, why any were left out, and the way to exclude one. */
final class TrialsTab {
    private TrialsTab() {}

    static Div of(RecordingPage page, Report report) {
        return Parts.box("columns", trials(page, report), channels(page, report));
    }

    private static Section trials(RecordingPage page, Report report) {
        Map<Integer, List<Report.LeftOut>> leftOut =
                report.leftOut().stream().collect(Collectors.groupingBy(Report.LeftOut::trial));
        return Parts.card(
                "Trials",
                new Table<>(report.trials(), "The recording has no cues.")
                        .column("Trial", Material.Trial::number)
                        .column("Cue at", trial -> Decimals.fixed(trial.seconds(), 1) + " s")
                        .column("Cue", trial -> trial.condition().words())
                        .column("Left out", trial -> why(leftOut.getOrDefault(trial.number(), List.of())))
                        .columnIf(
                                page.mayChange(),
                                "Action",
                                trial -> toggle(
                                        "trial " + trial.number(),
                                        page.recipe().excludedTrials().containsKey(trial.number()),
                                        () -> page.toggleTrial(trial.number())))
                        .build());
    }

    private static Section channels(RecordingPage page, Report report) {
        Montage montage = report.montage();
        return Parts.card(
                "Channels",
                new Table<>(montage.channels(), "")
                        .column("Channel", channel -> channel)
                        .column(
                                "Kind",
                                channel -> montage.eeg().contains(channel)
                                        ? "EEG"
                                        : "EMG, "
                                                + (montage.musclesOf(Hand.LEFT).contains(channel) ? "left" : "right"))
                        .column(
                                "Excluded because",
                                channel ->
                                        page.shown().recipe().excludedChannels().get(channel))
                        .columnIf(
                                page.mayChange(),
                                "Action",
                                channel -> toggle(
                                        channel,
                                        page.recipe().excludedChannels().containsKey(channel),
                                        () -> page.toggleChannel(channel)))
                        .build());
    }

    private static Button toggle(String what, boolean excluded, Runnable action) {
        Button button = Parts.quiet(excluded ? "Take back in" : "Exclude", action);
        button.setAriaLabel(RecordingPage.toggleWords(what, excluded));
        return button;
    }

    private static @Nullable String why(List<Report.LeftOut> reasons) {
        Map<String, List<String>> measures = new LinkedHashMap<>();
        reasons.forEach(left -> measures.computeIfAbsent(left.reason(), _ -> new ArrayList<>())
                .addAll(Stream.ofNullable(left.measure()).map(Quantity::words).toList()));
        return reasons.isEmpty()
                ? null
                : measures.entrySet().stream()
                        .map(entry -> entry.getKey().substring(0, 1).toUpperCase(Locale.ROOT)
                                + entry.getKey().substring(1)
                                + (entry.getValue().isEmpty() ? "" : " (" + String.join("; ", entry.getValue()) + ")"))
                        .collect(Collectors.joining(". "));
    }
}
