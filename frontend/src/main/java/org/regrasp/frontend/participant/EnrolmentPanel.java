package org.regrasp.frontend.participant;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.monitoring.DataValue;
import org.regrasp.backend.monitoring.StepValues;
import org.regrasp.backend.monitoring.Target;
import org.regrasp.backend.participant.Participants;
import org.regrasp.backend.participant.Stage;
import org.regrasp.backend.participant.Standing;
import org.regrasp.backend.participant.Step;
import org.regrasp.frontend.monitoring.Margin;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Table;
import org.regrasp.frontend.ui.Tone;

/** Where a participant stands, what can come next, and all that came before. */
final class EnrolmentPanel extends Div {
    private static final long serialVersionUID = 1L;

    private final StepForms forms;
    private final Participants.Detail detail;
    private final Standing standing;
    private final Margin margin;
    private final boolean mayEnrol;

    EnrolmentPanel(StepForms forms, Margin margin, @Nullable String whyLocked) {
        this.margin = margin;
        this.forms = forms;
        detail = forms.detail();
        standing = detail.enrolment().standing();
        boolean enrols = detail.subject().allows(Permission.ENROL) && standing.stage() != Stage.HISTORICAL;
        mayEnrol = enrols && whyLocked == null;
        addClassName("stack");
        if (enrols) {
            add(whyLocked == null ? new NextSteps(forms).card() : Parts.hint(whyLocked));
        }
        add(Parts.box("columns", criteria(), baseline()), new EnrolmentHistory(forms, margin).card(mayEnrol));
    }

    private Section criteria() {
        boolean open = mayEnrol && (standing.stage() == Stage.SCREENING || standing.stage() == Stage.CONSENTED);
        Target target = Target.step(detail.enrolment().code(), new Step.Screened(Map.of(), ""));
        Set<String> shown = detail.eligibility().findings().stream()
                .map(finding -> DataValue.item(finding.criterion().key()))
                .collect(Collectors.toSet());
        return Parts.card(
                "Eligibility",
                open ? List.of(Parts.quiet("Change the answers", forms::answers)) : List.of(),
                new Table<>(detail.eligibility().findings(), "The protocol has no criteria.")
                        .column("Criterion", finding -> finding.criterion().label())
                        .column("Needs", finding -> finding.criterion().requirement())
                        .column(
                                "Answer",
                                finding -> margin.beside(
                                        new Span(Answers.words(finding)),
                                        target,
                                        DataValue.item(finding.criterion().key())))
                        .column(
                                "Result",
                                finding -> finding.answer() == null
                                        ? Tone.PLAIN.badge("Open")
                                        : finding.fails() ? Tone.BAD.badge("Not met") : Tone.GOOD.badge("Met"))
                        .build(),
                margin.strip(target, shown));
    }

    private Section baseline() {
        return standing.latest(Step.BaselineTaken.class)
                .map(taken -> baseline(taken.step()))
                .orElseGet(() -> Parts.card("Baseline data", Parts.hint("It is entered after consent.")));
    }

    private Section baseline(Step.BaselineTaken taken) {
        Target target = Target.step(detail.enrolment().code(), taken);
        List<DataValue.Part> parts = StepValues.parts(taken.baseline());
        return Parts.card(
                "Baseline data",
                mayEnrol ? List.of(Parts.quiet("Correct", forms::baseline)) : List.of(),
                Parts.facts(parts.stream()
                        .flatMap(part -> Stream.of(
                                part.label(),
                                margin.beside(new Span(part.text().isEmpty() ? "–" : part.text()), target, part.key())))
                        .toArray()),
                margin.strip(target, parts.stream().map(DataValue.Part::key).collect(Collectors.toSet())));
    }
}
