package org.regrasp.frontend.monitoring;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Clearance;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.monitoring.CheckSettings;
import org.regrasp.frontend.ui.Fields;
import org.regrasp.frontend.ui.FormDialog;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.SignedIn;
import org.regrasp.frontend.ui.Table;
import org.regrasp.signal.Decimals;

/** What the automatic checks look for, and the study's limits for a jump. */
record LimitsCard(CheckSettings settings, Clearance clearance, Runnable afterwards) {
    Div build() {
        return Parts.box(
                "stack",
                Parts.card(
                        "Visits outside their window",
                        Parts.text("A final result whose date lies outside its visit's window raises"
                                + " one query for that visit and date. The protocol sets the windows.")),
                Parts.card(
                        "Implausible jumps",
                        Parts.text("A final score that differs from the one before it by"
                                + " more than the limit raises a query."
                                + " The limits are meant to catch slips of entry, and are no clinical norms."),
                        new Table<>(
                                        settings.limits(SignedIn.actor(), clearance.study()),
                                        "The protocol has no measure with a score.")
                                .column("Measure", CheckSettings.Limit::name)
                                .column("Limit", limit -> words(limit.largest()))
                                .column("Regrasp's own", limit -> words(limit.usual()))
                                .columnIf(
                                        clearance.mayEverywhere(Permission.DESIGN_STUDY),
                                        "Action",
                                        limit -> Parts.quiet("Change", () -> change(limit)))
                                .build()),
                Parts.hint("An automatic query closes itself when the data is mended."
                        + " Once a person has closed it, it is not raised again for the same values."));
    }

    private void change(CheckSettings.Limit limit) {
        FormDialog form = new FormDialog("Limit for " + limit.name())
                .explain("All stored outcomes are then checked again, in the background.");
        TextField largest = form.add(Fields.number("Largest change without a query", limit.largest()));
        largest.setHelperText("Leave it empty for no check.");
        form.openForReason(
                "Save the limit",
                reason -> settings.setLimit(
                        SignedIn.actor(), clearance.study(), limit.measure(), Fields.decimalOrNull(largest), reason),
                afterwards);
    }

    private static String words(@Nullable Double limit) {
        return limit == null ? "No check" : Decimals.plain(limit);
    }
}
