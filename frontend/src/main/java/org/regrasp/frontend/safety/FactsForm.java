package org.regrasp.frontend.safety;

import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.checkbox.CheckboxGroup;
import com.vaadin.flow.component.datepicker.DatePicker;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.component.textfield.TextField;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.safety.AdverseEvent;
import org.regrasp.backend.safety.Deviation;
import org.regrasp.backend.safety.DeviceDeficiency;
import org.regrasp.backend.safety.Escalation;
import org.regrasp.backend.safety.Facts;
import org.regrasp.backend.safety.Narrative;
import org.regrasp.backend.safety.RecordKind;
import org.regrasp.backend.safety.Seriousness;
import org.regrasp.frontend.ui.Fields;
import org.regrasp.frontend.ui.FormDialog;

/** The fields of one kind of record, which it adds to a dialog. A new record has no date filled in, so that none is accepted unread. */
final class FactsForm {
    private final FormDialog dialog;
    private final TextField title;
    private final DatePicker on;
    private final DatePicker awareOn;
    private final TextArea description;
    private final Supplier<Facts> facts;
    private final TextArea action;

    FactsForm(FormDialog dialog, RecordKind kind, @Nullable Facts before) {
        this.dialog = dialog;
        Narrative told = before == null ? null : before.narrative();
        title = dialog.add(Fields.text("Short title", told == null ? "" : told.title()));
        title.addClassName("whole-row");
        on = dialog.add(Fields.date(
                kind == RecordKind.ADVERSE_EVENT ? "Onset" : "Happened on", told == null ? null : told.on()));
        awareOn = dialog.add(Fields.date("Site aware on", told == null ? null : told.awareOn()));
        description = dialog.add(Fields.area("Description", told == null ? "" : told.description()));
        description.setHelperText("Blinded colleagues read this. Name no arm and no person.");
        action = Fields.area("Action taken", told == null ? "" : told.actionTaken());
        facts = switch (kind) {
            case ADVERSE_EVENT -> event((AdverseEvent) before);
            case DEVICE_DEFICIENCY -> deficiency((DeviceDeficiency) before);
            case PROTOCOL_DEVIATION -> deviation((Deviation) before);
        };
        dialog.add(action);
    }

    Facts read() {
        return facts.get();
    }

    private Supplier<Facts> event(@Nullable AdverseEvent before) {
        Select<AdverseEvent.Severity> severity = dialog.add(
                Fields.choice("Severity", AdverseEvent.Severity.values(), before == null ? null : before.severity()));
        Select<AdverseEvent.Outcome> outcome = dialog.add(Fields.choice(
                "Outcome",
                AdverseEvent.Outcome.values(),
                before == null ? AdverseEvent.Outcome.ONGOING : before.outcome()));
        DatePicker endedOn = dialog.add(Fields.date("Ended on", before == null ? null : before.endedOn()));
        Fields.showWhile(endedOn, () -> outcome.getValue().ended(), outcome);
        CheckboxGroup<Seriousness> criteria = dialog.add(Fields.several(
                "Serious, because of",
                List.of(Seriousness.values()),
                Seriousness::words,
                before == null ? Set.of() : before.criteria()));
        criteria.addThemeName("vertical");
        criteria.setHelperText("Leave all empty if the event is not serious.");
        Supplier<Optional<Escalation>> escalation = escalation(before, () -> !criteria.isEmpty(), criteria);
        return () -> new AdverseEvent(
                narrative(),
                Fields.required(severity),
                criteria.getValue(),
                escalation.get().orElse(null),
                outcome.getValue(),
                endedOn.isVisible() ? Fields.required(endedOn) : null);
    }

    private Supplier<Facts> deficiency(@Nullable DeviceDeficiency before) {
        TextArea device = dialog.add(Fields.area("Device", before == null ? "" : before.device()));
        device.setMinRows(1);
        Select<DeviceDeficiency.Nature> nature = dialog.add(
                Fields.choice("Nature", DeviceDeficiency.Nature.values(), before == null ? null : before.nature()));
        TextField harm = dialog.add(Fields.text("Harm, if any", before == null ? "" : before.harm()));
        harm.setHelperText("Harm to a participant is an adverse event too.");
        Checkbox serious = dialog.add(new Checkbox(
                "It might have led to a serious adverse event", before != null && before.escalation() != null));
        Supplier<Optional<Escalation>> escalation = escalation(before, serious::getValue, serious);
        return () -> new DeviceDeficiency(
                narrative(),
                device.getValue(),
                Fields.required(nature),
                harm.getValue(),
                escalation.get().orElse(null));
    }

    private Supplier<Facts> deviation(@Nullable Deviation before) {
        Select<Deviation.Category> category = dialog.add(
                Fields.choice("Category", Deviation.Category.values(), before == null ? null : before.category()));
        Checkbox important = dialog.add(new Checkbox(
                "Important: it may affect rights, safety or the results", before != null && before.important()));
        return () -> new Deviation(narrative(), Fields.required(category), important.getValue());
    }

    private Supplier<Optional<Escalation>> escalation(
            @Nullable Facts before, BooleanSupplier serious, HasValue<?, ?> seriousness) {
        Escalation known = before == null ? null : before.escalation();
        DatePicker since = dialog.add(Fields.date("Seriousness known on", known == null ? null : known.seriousSince()));
        since.setHelperText("The reporting clocks start on this day.");
        Checkbox imminent = dialog.add(new Checkbox(
                "Imminent risk of death or serious harm to others, which needs prompt action",
                known != null && known.imminentSince() != null));
        DatePicker imminentSince =
                dialog.add(Fields.date("Risk known on", known == null ? null : known.imminentSince()));
        Fields.showWhile(since, serious, seriousness);
        Fields.showWhile(imminent, serious, seriousness);
        Fields.showWhile(imminentSince, () -> serious.getAsBoolean() && imminent.getValue(), seriousness, imminent);
        return () -> serious.getAsBoolean()
                ? Optional.of(new Escalation(
                        Fields.required(since), imminent.getValue() ? Fields.required(imminentSince) : null))
                : Optional.empty();
    }

    private Narrative narrative() {
        return new Narrative(
                Fields.required(title),
                description.getValue(),
                Fields.required(on),
                Fields.required(awareOn),
                action.getValue());
    }
}
