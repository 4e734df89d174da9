package org.regrasp.frontend.audit;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Code;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.ListItem;
import com.vaadin.flow.component.html.UnorderedList;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.regrasp.backend.audit.Assurances;
import org.regrasp.backend.audit.ChainReport;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Polling;
import org.regrasp.frontend.ui.Tone;
import org.regrasp.signal.Texts;

/** What protects the trail, and its verification, which for a long chain goes on in the background. */
final class ChainCard extends Div {
    private static final long serialVersionUID = 1L;

    private final Div verdict = Parts.status(Parts.box("stack"));
    private final Button verify;

    /** {@code verification} runs on another thread, where nobody is signed in. */
    ChainCard(Assurances.Protection protection, Supplier<ChainReport> verification) {
        verify = Parts.button("Verify the chain", () -> begin(verification));
        add(Parts.card(
                "Integrity",
                List.of(verify),
                Parts.facts(
                        "Signing key",
                        new Code(protection.fingerprint()),
                        "Database",
                        protection.restricted()
                                ? "Refuses any change to the trail from the server's account, but for a logged redaction."
                                : new Div(
                                        Tone.WARN.badge("The server's account can change the trail"),
                                        Parts.hint(
                                                "Verifying still finds a change, but the database does not prevent one. An"
                                                        + " administrator can give the server an account of its own with"
                                                        + " REGRASP_DATABASE_APP_USER."))),
                verdict));
    }

    private void begin(Supplier<ChainReport> verification) {
        CompletableFuture<ChainReport> report = CompletableFuture.supplyAsync(verification, Thread::startVirtualThread);
        // Most chains take less than a second, and then there is no need to ask again.
        report.handle((_, _) -> true)
                .completeOnTimeout(false, 1, TimeUnit.SECONDS)
                .join();
        if (report.isDone()) {
            show(report);
            return;
        }
        verdict.removeAll();
        verify.setEnabled(false);
        Div waiting = new Div(Tone.INFO.badge("Verifying every entry…"));
        Polling.whileShown(waiting, () -> {
            if (report.isDone()) {
                verify.setEnabled(true);
                show(report);
            }
        });
        verdict.add(waiting);
    }

    private void show(CompletableFuture<ChainReport> done) {
        Parts.refill(verdict, () -> {
            if (done.isCompletedExceptionally() && done.exceptionNow() instanceof RuntimeException failure) {
                throw failure;
            }
            show(done.join());
        });
    }

    private void show(ChainReport report) {
        if (!report.whole()) {
            verdict.add(
                    Parts.row(
                            Tone.BAD.badge("The chain is broken"),
                            Parts.hint(
                                    "Change nothing, keep the backups, and tell the sponsor and the administrator.")),
                    new UnorderedList(report.findings().stream()
                            .map(finding -> new ListItem(finding.message()))
                            .toArray(ListItem[]::new)));
            return;
        }
        Instant signedAt = report.signedAt();
        verdict.add(Parts.row(
                Tone.GOOD.badge("The chain is whole: " + report.entries() + " entries"),
                Parts.hint((signedAt == null
                                ? "No checkpoint has been signed yet."
                                : "It agrees with " + Texts.counted(report.checkpoints(), "signed checkpoint")
                                        + ", the last at entry " + report.signedUpTo() + " on "
                                        + Parts.moment(signedAt) + ".")
                        + " Entries with a logged redaction: " + report.redacted()
                        + ". The counts are of the whole server.")));
    }
}
