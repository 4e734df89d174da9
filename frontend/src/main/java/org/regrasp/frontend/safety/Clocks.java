package org.regrasp.frontend.safety;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.regrasp.backend.safety.AdverseEvent;
import org.regrasp.backend.safety.Deadline;
import org.regrasp.backend.safety.Deviation;
import org.regrasp.backend.safety.Escalation;
import org.regrasp.backend.safety.SafetyFile;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Tone;
import org.regrasp.signal.Texts;

/** How dates and the state of reporting are shown. */
final class Clocks {
    private Clocks() {}

    static Component due(LocalDate due, boolean overdue) {
        return overdue ? Parts.row(Parts.day(due), Tone.BAD.badge("Overdue")) : Parts.day(due);
    }

    static Span state(Deadline deadline, LocalDate today) {
        if (deadline.sent() != null) {
            return deadline.sentLate() ? Tone.WARN.badge("Sent late") : Tone.GOOD.badge("Sent in time");
        }
        long left = ChronoUnit.DAYS.between(today, deadline.due());
        return deadline.overdueOn(today)
                ? Tone.BAD.badge(Texts.counted(-left, "day") + " overdue")
                : Tone.WARN.badge(left == 0 ? "Due today" : Texts.counted(left, "day") + " left");
    }

    static Div badges(SafetyFile file) {
        if (file.dossier().voided()) {
            return Parts.row(Tone.PLAIN.badge("Voided"));
        }
        Div badges = Parts.row();
        Escalation escalation = file.facts().escalation();
        if (escalation != null) {
            badges.add(Tone.BAD.badge(file.facts() instanceof AdverseEvent ? "Serious" : "Might have been serious"));
            if (escalation.imminentSince() != null) {
                badges.add(Tone.BAD.badge("Imminent risk"));
            }
            List<Deadline> unsent = file.deadlines().stream()
                    .filter(deadline -> deadline.sent() == null)
                    .toList();
            boolean overdue = unsent.stream().anyMatch(deadline -> deadline.overdueOn(file.today()));
            badges.add(
                    unsent.isEmpty()
                            ? Tone.GOOD.badge("Reported")
                            : overdue ? Tone.BAD.badge("Report overdue") : Tone.WARN.badge("Report due"));
        } else if (file.facts() instanceof Deviation deviation) {
            badges.add(deviation.important() ? Tone.WARN.badge("Important") : Tone.PLAIN.badge("Not important"));
        } else {
            badges.add(Tone.PLAIN.badge("Not serious"));
        }
        return badges;
    }
}
