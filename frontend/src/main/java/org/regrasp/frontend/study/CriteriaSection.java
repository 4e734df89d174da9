package org.regrasp.frontend.study;

import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.study.Criterion;
import org.regrasp.frontend.ui.Fields;
import org.regrasp.frontend.ui.FormDialog;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Table;

record CriteriaSection(Draft draft) {
    Section card() {
        List<Criterion> criteria = draft.protocol().criteria();
        return Parts.card(
                "Eligibility criteria",
                draft.action("Add a criterion", () -> edit(null)),
                new Table<>(criteria, "With no criterion, everyone who consents is eligible.")
                        .column("Criterion", Criterion::label)
                        .column("Needs", Criterion::requirement)
                        .columnIf(
                                draft.editable(),
                                "Actions",
                                criterion -> draft.rowActions(
                                        criterion.label(),
                                        () -> edit(criterion),
                                        () -> draft.protocol().withCriteria(Draft.without(criteria, criterion))))
                        .build());
    }

    private void edit(@Nullable Criterion old) {
        List<Criterion> criteria = draft.protocol().criteria();
        FormDialog form = new FormDialog(old == null ? "Add a criterion" : "Edit the criterion");
        TextField label = form.add(Fields.text("Wording", old == null ? "" : old.label()));
        Select<Criterion.Kind> kind = form.add(
                Fields.choice("Kind", Criterion.Kind.values(), old == null ? Criterion.Kind.MUST_BE_YES : old.kind()));
        kind.setReadOnly(old != null);
        TextField least = form.add(Fields.number("Lowest value", old == null ? null : old.least()));
        TextField most = form.add(Fields.number("Highest value", old == null ? null : old.most()));
        List.of(least, most)
                .forEach(limit -> Fields.showWhile(limit, () -> kind.getValue().numeric(), kind));
        draft.save(
                form,
                () -> draft.protocol()
                        .withCriteria(Draft.replaced(
                                criteria,
                                old,
                                new Criterion(
                                        old == null
                                                ? Draft.newKey(
                                                        label.getValue(),
                                                        criteria.stream().map(Criterion::key))
                                                : old.key(),
                                        label.getValue(),
                                        kind.getValue(),
                                        least.isVisible() ? Fields.wholeOrNull(least) : null,
                                        most.isVisible() ? Fields.wholeOrNull(most) : null))));
    }
}
