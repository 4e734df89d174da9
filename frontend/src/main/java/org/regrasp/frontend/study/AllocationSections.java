package org.regrasp.frontend.study;

import com.vaadin.flow.component.checkbox.CheckboxGroup;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Role;
import org.regrasp.backend.study.Arm;
import org.regrasp.backend.study.Randomisation;
import org.regrasp.frontend.ui.Fields;
import org.regrasp.frontend.ui.FormDialog;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Table;
import org.regrasp.signal.Keyword;
import org.regrasp.signal.grasp.GraspSettings;
import org.regrasp.signal.therapy.Prescription;
import org.regrasp.signal.therapy.Therapies;

record AllocationSections(Draft draft) {
    /** An entry of the list of treatments: a therapy by its name, or else one of the others. */
    private record Offer(
            String words, Arm.Treatment treatment, @Nullable String therapy) {
        static List<Offer> all() {
            return Stream.of(Arm.Treatment.values())
                    .flatMap(treatment -> treatment == Arm.Treatment.PRESCRIBED
                            ? Therapies.all().stream().map(kind -> new Offer(kind.title(), treatment, kind.name()))
                            : Stream.of(new Offer(treatment.words(), treatment, null)))
                    .toList();
        }

        static Offer of(Arm arm) {
            return new Offer(
                    arm.treatmentInWords(),
                    arm.treatment(),
                    arm.prescription() == null ? null : arm.prescription().therapy());
        }

        /** With the settings that the arm had, if its therapy stays. */
        @Nullable
        Prescription prescription(@Nullable Arm old) {
            if (old != null && of(old).equals(this)) {
                return old.prescription();
            }
            return therapy == null ? null : Prescription.of(Therapies.named(therapy), Map.of());
        }
    }

    Section arms() {
        List<Arm> arms = draft.protocol().arms();
        Section card = Parts.card(
                "Arms",
                draft.action("Add an arm", () -> editArm(null)),
                new Table<>(arms, "Add at least one arm.")
                        .column("Arm", Arm::name)
                        .column("Ratio", Arm::ratio)
                        .column("Treatment", Arm::treatmentInWords)
                        .column(
                                "Each session",
                                arm -> arm.treatment() == Arm.Treatment.NO_SESSIONS
                                        ? null
                                        : arm.prescription() == null
                                                ? TherapyForm.described(arm.therapy())
                                                : arm.prescription().kind().describe(arm.prescription()))
                        .columnIf(draft.editable(), "Actions", arm -> {
                            Div actions = draft.rowActions(
                                    arm.name(),
                                    () -> editArm(arm),
                                    () -> draft.protocol().withArms(Draft.without(arms, arm)));
                            if (arm.treatment() != Arm.Treatment.NO_SESSIONS) {
                                actions.addComponentAsFirst(Parts.quiet("Therapy settings", () -> {
                                    if (arm.prescription() == null) {
                                        TherapyForm.open(draft, arm);
                                    } else {
                                        PrescriptionForm.open(draft, arm, arm.prescription());
                                    }
                                }));
                            }
                            return actions;
                        })
                        .build());
        if (draft.protocol().openAtTheBedside()) {
            card.add(Parts.hint(
                    "These arms are open at the bedside: the participant, the therapist and anyone who may see sessions can tell them"
                            + " apart. Only roles that see no sessions, such as assessors, can be blind."));
        }
        return card;
    }

    Section randomisation() {
        Randomisation settings = draft.protocol().randomisation();
        int slots = draft.protocol().arms().stream().mapToInt(Arm::ratio).sum();
        boolean blocks = settings.method() == Randomisation.Method.PERMUTED_BLOCKS;
        String method = blocks
                ? "Permuted blocks of "
                        + settings.blockMultiples().stream()
                                .map(multiple -> String.valueOf(multiple * slots))
                                .collect(Collectors.joining(" or "))
                : "Minimisation, followed " + settings.preferredPercent() + "% of the time";
        return Parts.card(
                "Randomisation and blinding",
                draft.action("Edit the randomisation", this::editRandomisation),
                Parts.facts(
                        "Method",
                        draft.protocol().arms().size() < 2 ? "One arm, so nothing is drawn" : method,
                        blocks ? "Strata" : "Balances",
                        settings.factors().isEmpty() ? "None" : listed(settings.factors()),
                        "Blind to the arm",
                        listed(draft.protocol().blindedRoles())));
    }

    private void editArm(@Nullable Arm old) {
        List<Arm> arms = draft.protocol().arms();
        FormDialog form = new FormDialog(old == null ? "Add an arm" : "Edit the arm");
        TextField name = form.add(Fields.text("Name", old == null ? "" : old.name()));
        Select<Offer> treatment =
                form.add(Fields.choice("Treatment", Offer.all(), Offer::words, old == null ? null : Offer.of(old)));
        TextField ratio = form.add(Fields.number("Share of the ratio", old == null ? 1 : old.ratio()));
        ratio.setHelperText("For 2:1, give one arm 2 and the other 1.");
        GraspSettings therapy = old != null
                ? old.therapy()
                : arms.isEmpty() ? GraspSettings.DEFAULT : arms.getFirst().therapy();
        draft.save(
                form,
                () -> draft.protocol()
                        .withArms(Draft.replaced(
                                arms,
                                old,
                                new Arm(
                                        old == null
                                                ? Draft.newKey(
                                                        name.getValue(),
                                                        arms.stream().map(Arm::key))
                                                : old.key(),
                                        name.getValue(),
                                        Fields.whole(ratio),
                                        Fields.required(treatment).treatment(),
                                        therapy,
                                        treatment.getValue().prescription(old)))));
    }

    private void editRandomisation() {
        Randomisation was = draft.protocol().randomisation();
        FormDialog form = new FormDialog("Randomisation and blinding");
        Select<Randomisation.Method> method =
                form.add(Fields.choice("Method", Randomisation.Method.values(), was.method()));
        TextField percent = form.add(Fields.number("Follow the preference (%)", was.preferredPercent()));
        CheckboxGroup<Integer> multiples = form.add(Fields.several(
                "Blocks hold the ratio this many times",
                List.of(1, 2, 3, 4, 5, 6),
                String::valueOf,
                was.blockMultiples()));
        multiples.addThemeName("horizontal");
        CheckboxGroup<Randomisation.Factor> factors = form.add(Fields.several(
                "Stratify or balance by", List.of(Randomisation.Factor.values()), Keyword::words, was.factors()));
        CheckboxGroup<Role> blinded = form.add(Fields.several(
                "Blind to the arm, beside assessors",
                EnumSet.complementOf(EnumSet.of(Role.ASSESSOR, Role.ADMIN)),
                Keyword::words,
                draft.protocol().blindedRoles()));
        Fields.showWhile(multiples, () -> method.getValue() == Randomisation.Method.PERMUTED_BLOCKS, method);
        Fields.showWhile(percent, () -> method.getValue() != Randomisation.Method.PERMUTED_BLOCKS, method);
        draft.save(
                form,
                () -> draft.protocol()
                        .withBlindedRoles(blinded.getValue())
                        .withRandomisation(new Randomisation(
                                method.getValue(),
                                List.copyOf(factors.getValue()),
                                multiples.isVisible() ? List.copyOf(multiples.getValue()) : was.blockMultiples(),
                                percent.isVisible() ? Fields.whole(percent) : was.preferredPercent())));
    }

    private static String listed(Collection<? extends Keyword> choices) {
        return choices.stream().map(Keyword::words).collect(Collectors.joining(", "));
    }
}
