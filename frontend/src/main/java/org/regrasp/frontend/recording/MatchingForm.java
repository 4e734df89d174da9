package org.regrasp.frontend.recording;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.datepicker.DatePicker;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeDetails;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regrasp.backend.analysis.UploadForm;
import org.regrasp.backend.analysis.UploadPreview;
import org.regrasp.frontend.ui.Fields;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Table;
import org.regrasp.frontend.ui.Tone;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Hand;
import org.regrasp.signal.Texts;
import org.regrasp.signal.importing.ChannelUse;
import org.regrasp.signal.importing.Meanings;
import org.regrasp.signal.report.Condition;
import org.regrasp.signal.run.Origin;

/** Asks what a file's channels and events are, and when it was recorded. */
final class MatchingForm extends Div {
    private static final long serialVersionUID = 1L;
    private static final String NO_CUE = "Not a cue";

    private record ChannelRow(UploadPreview.Signal signal, Select<ChannelUse.Kind> kind, TextField name) {}

    private final List<ChannelRow> channels = new ArrayList<>();
    private final Map<String, Select<Optional<Condition>>> cues = new LinkedHashMap<>();
    private final DatePicker heldOn = Fields.date("Recorded on", null);
    private final TextField description = Fields.text("Description", "");
    private final Select<Hand> impaired;
    private final Select<Optional<Integer>> mains;
    private final Select<Origin> origin =
            Fields.choice("Signal", List.of(Origin.values()), MatchingForm::words, Origin.LIVE);

    MatchingForm(UploadPreview preview, Consumer<UploadForm> store) {
        addClassName("stack");
        impaired = Fields.impairedHand(preview.impaired());
        impaired.setReadOnly(preview.impaired() != null);
        mains = Fields.choice(
                "Mains frequency",
                List.of(Optional.empty(), Optional.of(50), Optional.of(60)),
                hz -> hz.map(known -> known + " Hz").orElse("Not known"),
                Optional.ofNullable(preview.suggested().mainsHz()));
        description.setHelperText("Such as “Imagery, week 2”. No names.");
        Section about = Parts.card("Recording");
        preview.parts()
                .forEach(part -> about.add(Parts.text(
                        part.name() + ": " + part.format() + ", " + Decimals.fixed(part.seconds(), 0) + " s")));
        preview.warnings().stream()
                .limit(20)
                .forEach(warning -> about.add(Parts.row(Tone.WARN.badge("Warning"), Parts.text(warning))));
        about.add(Parts.box("form", heldOn, description, impaired, mains, origin));
        Paragraph problem = Parts.problem("");
        add(
                about,
                cues(preview),
                channels(preview),
                problem,
                Parts.row(Parts.primary(
                        "Store and analyse", () -> Parts.attempt(() -> store.accept(form()), problem::setText))));
    }

    private Section cues(UploadPreview preview) {
        List<Optional<Condition>> options = Stream.concat(
                        Stream.of(Optional.<Condition>empty()),
                        Condition.all().stream().map(Optional::of))
                .toList();
        Div fields = Parts.box("form");
        preview.labels().forEach((label, count) -> {
            Select<Optional<Condition>> choice = Fields.choice(
                    Texts.printable(label),
                    options,
                    option -> option.map(Condition::words).orElse(NO_CUE),
                    Optional.ofNullable(preview.suggested().cues().get(label)));
            choice.setHelperText(Texts.counted(count, "time"));
            cues.put(label, choice);
            fields.add(choice);
        });
        return Parts.card(
                "Events",
                Parts.hint(
                        cues.isEmpty()
                                ? "The file has no events. Its signal can be looked at, but there are no trials to analyse."
                                : "Say what each event asked for. A grasp may be made, attempted or imagined."
                                        + " Your choices are remembered for this site, so check the hand."),
                fields);
    }

    private Section channels(UploadPreview preview) {
        for (UploadPreview.Signal signal : preview.channels()) {
            ChannelUse use = preview.suggested().channels().get(channels.size());
            Select<ChannelUse.Kind> kind =
                    Fields.choice("", List.of(ChannelUse.Kind.values()), MatchingForm::words, use.kind());
            kind.setAriaLabel("Use of " + signal.name());
            kind.setWidth("15rem");
            TextField name = Fields.text("", use.name().isEmpty() ? Texts.printable(signal.name()) : use.name());
            name.setAriaLabel("Name of " + signal.name());
            name.setVisible(use.kind() != ChannelUse.Kind.UNUSED);
            kind.addValueChangeListener(change -> name.setVisible(change.getValue() != ChannelUse.Kind.UNUSED));
            channels.add(new ChannelRow(signal, kind, name));
        }
        Map<Boolean, List<ChannelRow>> isEeg = channels.stream()
                .collect(Collectors.partitioningBy(row -> row.kind().getValue() == ChannelUse.Kind.EEG));
        List<ChannelRow> electrodes = requireNonNull(isEeg.get(true));
        Section card = Parts.card(
                "Channels", table(requireNonNull(isEeg.get(false)), "Every channel is named for an electrode."));
        if (!electrodes.isEmpty()) {
            card.add(new NativeDetails(
                    Texts.counted(electrodes.size(), "EEG channel") + ", matched already", table(electrodes, "")));
        }
        return card;
    }

    private static Div table(List<ChannelRow> rows, String whenEmpty) {
        return new Table<>(rows, whenEmpty)
                .column("In the file", row -> Texts.printable(row.signal().name()))
                .column(
                        "Unit",
                        row -> row.signal().unit().isEmpty()
                                ? null
                                : Texts.printable(row.signal().unit()))
                .column("Rate", row -> Decimals.significant(row.signal().rate(), 6) + " Hz")
                .column("Use", ChannelRow::kind)
                .column("Electrode or muscle", ChannelRow::name)
                .build();
    }

    private UploadForm form() {
        Map<String, Condition> conditions = new HashMap<>();
        cues.forEach((label, choice) -> choice.getValue().ifPresent(condition -> conditions.put(label, condition)));

        return new UploadForm(
                new Meanings(
                        channels.stream()
                                .map(row -> new ChannelUse(
                                        row.kind().getValue(), row.name().getValue()))
                                .toList(),
                        conditions,
                        mains.getValue().orElse(null)),
                Fields.required(heldOn),
                Fields.required(impaired),
                origin.getValue(),
                description.getValue());
    }

    private static String words(Origin origin) {
        return switch (origin) {
            case LIVE -> "This participant's";
            case REPLAYED -> "Someone else's";
            case SIMULATED -> "Simulated";
        };
    }

    private static String words(ChannelUse.Kind kind) {
        return switch (kind) {
            case UNUSED -> "Not stored";
            case EEG -> "EEG";
            case LEFT_FLEXOR -> "EMG, left finger flexors";
            case RIGHT_FLEXOR -> "EMG, right finger flexors";
            case LEFT_MUSCLE -> "EMG, other left muscle";
            case RIGHT_MUSCLE -> "EMG, other right muscle";
        };
    }
}
