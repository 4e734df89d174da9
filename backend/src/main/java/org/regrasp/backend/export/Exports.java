package org.regrasp.backend.export;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.Guard;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Scope;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.audit.AuditTrail;
import org.regrasp.backend.audit.Change;
import org.regrasp.backend.audit.Checkpoints;
import org.regrasp.backend.common.Transactions;
import org.regrasp.signal.BadInputException;
import org.springframework.stereotype.Service;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Streams a study's exports. One is logged before its first byte leaves, and again with its SHA-256 after its last. */
@Service
public class Exports {
    private static final int BUFFER = 1 << 16;

    /** {@code share} runs from 0 to 1. */
    public record Running(ExportKind kind, String step, double share) {}

    /** What the actor may take, at which sites, and those of their exports that are under way. */
    public record Offer(List<ExportKind> kinds, List<String> sites, boolean showsArms, List<Running> running) {}

    public record Receipt(String fileName, long bytes, String sha256) {}

    @FunctionalInterface
    public interface Destination {
        /** Called only once the export is allowed and logged. */
        OutputStream open(String fileName, String mediaType) throws IOException;
    }

    private final Guard guard;
    private final AuditTrail trail;
    private final Checkpoints checkpoints;
    private final Clock clock;
    private final RunningExports running;
    private final List<Exporter> exporters;
    private final TransactionTemplate logging;
    private final TransactionTemplate snapshot;

    Exports(
            Guard guard,
            AuditTrail trail,
            Checkpoints checkpoints,
            Clock clock,
            RunningExports running,
            List<Exporter> exporters,
            PlatformTransactionManager transactions) {
        this.guard = guard;
        this.trail = trail;
        this.checkpoints = checkpoints;
        this.clock = clock;
        this.running = running;
        this.exporters = exporters;
        logging = new TransactionTemplate(transactions);
        snapshot = Transactions.snapshot(transactions);
    }

    public Offer offer(Actor actor, StudyKey study) {
        Scope scope = guard.study(actor, study, Permission.EXPORT_DATA);
        return new Offer(
                Stream.of(ExportKind.values())
                        .filter(kind -> kind.offeredTo(scope.clearance()))
                        .toList(),
                scope.sites().stream().map(Site::code).toList(),
                scope.clearance().seesArms(),
                running.of(actor, scope.studyId()));
    }

    /** Covers one site, or for null all of the actor's. If this throws after the destination was opened, the file is not whole. */
    public Receipt take(Actor actor, StudyKey study, ExportKind kind, @Nullable String site, Destination destination)
            throws IOException {
        Scope scope = kind.guarded(guard, actor, study).narrowedTo(site);
        BadInputException.require(
                site == null || kind != ExportKind.ETHICS_CLOSED, "The closed report always covers all sites.");
        Exporter exporter =
                exporters.stream().filter(any -> any.kind() == kind).findFirst().orElseThrow();
        Instant now = clock.instant();
        String fileName = fileName(scope, kind, site != null, now);
        try (RunningExports.Place place = running.take(actor, scope.studyId(), kind)) {
            log(
                    actor,
                    scope,
                    Change.of("export-started", fileName)
                            .to("Sites: "
                                    + String.join(
                                            ", ",
                                            scope.sites().stream()
                                                    .map(Site::code)
                                                    .toList())));
            try {
                checkpoints.make();
                Tally tally = new Tally(destination.open(fileName, kind.mediaType()));
                write(exporter, new ExportJob(actor, scope, now, place), tally);
                Receipt receipt = new Receipt(fileName, tally.bytes(), tally.sha256());
                log(
                        actor,
                        scope,
                        Change.of("export-finished", fileName)
                                .to(receipt.bytes() + " bytes, SHA-256 " + receipt.sha256()));
                return receipt;
            } catch (IOException | RuntimeException failure) {
                String cause = failure instanceof AbandonedExportException ? failure.getMessage() : null;
                log(actor, scope, Change.of("export-broken-off", fileName).to(cause));
                throw failure;
            }
        }
    }

    private void write(Exporter exporter, ExportJob job, Tally tally) throws IOException {
        try {
            snapshot.executeWithoutResult(_ -> {
                try {
                    OutputStream buffered = new BufferedOutputStream(tally, BUFFER);
                    exporter.write(job, buffered);
                    buffered.flush();
                } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                }
            });
        } catch (RuntimeException failure) {
            if (tally.refused()) {
                throw new AbandonedExportException(failure);
            }
            if (failure instanceof UncheckedIOException wrapped) {
                throw requireNonNull(wrapped.getCause());
            }
            throw failure;
        }
    }

    private void log(Actor actor, Scope scope, Change change) {
        UUID onlySite = scope.sites().size() == 1 ? scope.sites().getFirst().id() : null;
        logging.executeWithoutResult(_ -> trail.record(actor, change.in(scope.studyId(), onlySite)));
    }

    private static String fileName(Scope scope, ExportKind kind, boolean narrowed, Instant now) {
        return scope.clearance().study().code()
                + (narrowed ? "-" + scope.sites().getFirst().code() : "") + "-" + kind.keyword() + "-"
                + LocalDate.ofInstant(now, ZoneOffset.UTC) + "." + kind.extension();
    }
}
