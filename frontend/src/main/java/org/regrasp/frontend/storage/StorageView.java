package org.regrasp.frontend.storage;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.Route;
import java.util.List;
import org.regrasp.backend.storage.Storage;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Polling;
import org.regrasp.frontend.ui.Screen;
import org.regrasp.frontend.ui.Shell;
import org.regrasp.frontend.ui.Table;
import org.regrasp.frontend.ui.Tone;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Texts;

@Route(value = "storage", layout = Shell.class)
public class StorageView extends Screen {
    private static final long serialVersionUID = 1L;

    private final Storage storage;

    public StorageView(Storage storage) {
        this.storage = storage;
    }

    @Override
    protected void draw() {
        Storage.Overview overview = storage.overview(actor());
        boolean checking = overview.checks().stream().anyMatch(check -> check.finishedAt() == null);
        Button start = Parts.primary("Check now", () -> {
            storage.checkNow(actor());
            refresh();
        });
        start.setEnabled(!checking);
        heading("Storage", start);
        if (overview.trouble() != null) {
            add(Parts.problem("No recording can be stored or read now: " + overview.trouble()
                    + ". Stations keep their runs meanwhile."));
        }
        add(Parts.card(
                "Recordings",
                Parts.facts(
                        "State", state(overview),
                        "Kept in", overview.place(),
                        "Free on this server's disk", size(overview.freeBytes()),
                        "Read back and checked",
                                overview.checkHours() == 0
                                        ? "Only on request"
                                        : "Every " + Texts.counted(overview.checkHours(), "hour"))));
        if (overview.faultCount() > 0) {
            add(faults(overview));
        }
        Div checks = checks(overview.checks());
        if (checking) {
            Polling.whileShown(checks, () -> {
                if (!storage.checks(actor()).equals(overview.checks())) {
                    refresh();
                }
            });
        }
        add(Parts.card("Checks", checks));
    }

    private static Span state(Storage.Overview overview) {
        if (overview.faultCount() > 0) {
            return Tone.BAD.badge(overview.faultCount() + " missing or damaged");
        }
        return overview.checks().stream().anyMatch(check -> check.finishedAt() != null)
                ? Tone.GOOD.badge("All intact at the last check")
                : Tone.PLAIN.badge("Not checked yet");
    }

    private static Section faults(Storage.Overview overview) {
        return Parts.card(
                "Missing or damaged",
                Parts.hint("To put them back while the server runs, use a backup from before they were lost:"
                        + " regrasp restore --recordings-only FILE"
                        + (overview.faults().size() < overview.faultCount()
                                ? "\nThe first " + overview.faults().size() + " are listed."
                                : "")),
                new Table<>(overview.faults(), "")
                        .column("File", Storage.Fault::name)
                        .column("State", Storage.Fault::condition)
                        .column("Found", fault -> Parts.moment(fault.foundAt()))
                        .build());
    }

    private static Div checks(List<Storage.Check> checks) {
        return new Table<>(checks, "None yet. Choose Check now to read every recording back.")
                .column("Started", check -> Parts.moment(check.startedAt()))
                .column(
                        "Finished",
                        check -> check.finishedAt() == null
                                ? Tone.INFO.badge("Under way")
                                : Parts.moment(check.finishedAt()))
                .column(
                        "Recordings",
                        check -> check.finishedAt() == null
                                ? check.checked() + " of " + Math.max(check.total(), check.checked())
                                : check.checked())
                .column("Size", check -> size(check.bytes()))
                .build();
    }

    private static String size(long bytes) {
        return bytes >= 1L << 30 ? Decimals.fixed(bytes / (double) (1L << 30), 1) + " GiB" : Texts.size(bytes);
    }
}
