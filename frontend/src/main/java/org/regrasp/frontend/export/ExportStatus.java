package org.regrasp.frontend.export;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.progressbar.ProgressBar;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.DeniedException;
import org.regrasp.backend.access.NotFoundException;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.export.ExportKind;
import org.regrasp.backend.export.Exports;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Polling;
import org.regrasp.signal.BadInputException;

/** Shows how far the user's exports are, and how the last one ended. Downloads report to it from threads of their own. */
final class ExportStatus extends Div {
    private static final long serialVersionUID = 1L;

    private record Ending(boolean whole, String words) {}

    private record State(
            List<Exports.Running> running, @Nullable Ending ending) {}

    private volatile @Nullable Ending ending;
    private State shown = new State(List.of(), null);

    ExportStatus(Exports exports, Actor actor, StudyKey study) {
        addClassNames("stack", "status");
        Parts.status(this);
        Polling.whileShown(
                this,
                () -> Parts.attempt(
                        () -> show(new State(exports.offer(actor, study).running(), ending)), _ -> removeAll()));
    }

    static boolean isRefusal(Exception failure) {
        return failure instanceof BadInputException
                || failure instanceof DeniedException
                || failure instanceof NotFoundException;
    }

    void finished(Exports.Receipt receipt) {
        ending = new Ending(
                true,
                receipt.fileName() + " is complete: " + String.format(Locale.ROOT, "%,d", receipt.bytes())
                        + " bytes, SHA-256 " + receipt.sha256());
    }

    void failed(ExportKind kind, Exception failure) {
        ending = new Ending(
                false,
                kind.words() + ": "
                        + (isRefusal(failure)
                                ? failure.getMessage()
                                : "The download broke off. Delete what was saved, and try again."));
    }

    private void show(State state) {
        if (state.equals(shown)) {
            return;
        }
        shown = state;
        removeAll();
        for (Exports.Running export : state.running()) {
            ProgressBar bar = Parts.progress(export.kind().words(), export.share());
            add(Parts.box("card", Parts.text(export.kind().words() + ": " + export.step()), bar));
        }
        Ending last = state.ending();
        if (last != null && state.running().isEmpty()) {
            add(last.whole() ? Parts.box("card", Parts.text(last.words())) : Parts.problem(last.words()));
        }
    }
}
