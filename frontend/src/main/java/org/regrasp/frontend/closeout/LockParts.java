package org.regrasp.frontend.closeout;

import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.ListItem;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.html.UnorderedList;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.closeout.LooseEnds;
import org.regrasp.backend.lock.Act;
import org.regrasp.backend.lock.Lock;
import org.regrasp.frontend.ui.Fields;
import org.regrasp.frontend.ui.FormDialog;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Table;
import org.regrasp.frontend.ui.Tone;

/** The forms that set and lift a lock, and the list of locks. */
final class LockParts {

    private LockParts() {}

    static void lock(String what, String effect, LooseEnds open, Consumer<String> save, Runnable afterwards) {
        FormDialog form = new FormDialog("Lock " + what).explain(effect);
        form.add(warnings(open.warnings()));
        var note = form.add(Fields.area("Reason (optional)", ""));
        form.open(open.warnings().isEmpty() ? "Lock" : "Lock anyway", () -> save.accept(note.getValue()), afterwards);
    }

    static void unlock(String what, boolean unblinded, Consumer<String> save, Runnable afterwards) {
        FormDialog form = new FormDialog("Unlock " + what)
                .explain("Its data can then be changed again. A change makes its signatures lapse.");
        if (unblinded) {
            form.add(warnings(
                    List.of("The study has been unblinded, so this is recorded as an unlock after unblinding.")));
        }
        form.openForReason("Unlock", save, afterwards);
    }

    static Div warnings(List<String> warnings) {
        return warnings.isEmpty()
                ? new Div(Parts.hint("Nothing is left open."))
                : Parts.box(
                        "loose-ends",
                        new UnorderedList(warnings.stream().map(ListItem::new).toArray(ListItem[]::new)));
    }

    /** Newest first. With a study, each row also names its participant. */
    static Div history(List<Lock> locks, @Nullable StudyKey study) {
        Table<Lock> table = new Table<>(locks.reversed(), "Nothing has been locked yet. A coordinator locks.");
        if (study != null) {
            table.column("Participant", lock -> SignatureTables.participant(study, lock.participant()));
        }
        return table.column("Lock of", lock -> lock.level() == Lock.Level.VISIT ? lock.visitName() : lock.level())
                .column("State", LockParts::state)
                .column("Locked", lock -> act(lock.locked(), zone(lock)))
                .column("Unlocked", lock -> lock.unlocked() == null ? null : act(lock.unlocked(), zone(lock)))
                .build();
    }

    static Div act(Act act) {
        return act(act, Parts.UTC);
    }

    static Div act(Act act, ZoneId zone) {
        return new Div(new Text(act.by() + ", " + Parts.moment(act.at(), zone)), Parts.text(act.reason()));
    }

    private static Span state(Lock lock) {
        if (lock.inForce()) {
            return Tone.INFO.badge("In force");
        }
        return lock.unlockedAfterUnblinding() ? Tone.BAD.badge("Lifted after unblinding") : Tone.PLAIN.badge("Lifted");
    }

    private static ZoneId zone(Lock lock) {
        return lock.site() == null ? Parts.UTC : lock.site().zone();
    }
}
