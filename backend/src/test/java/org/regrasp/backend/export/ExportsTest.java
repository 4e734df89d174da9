package org.regrasp.backend.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.DeniedException;
import org.regrasp.backend.access.Guard;
import org.regrasp.backend.access.NotFoundException;
import org.regrasp.backend.access.Role;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.audit.AuditLog;
import org.regrasp.backend.audit.AuditTrail;
import org.regrasp.backend.audit.Checkpoints;
import org.regrasp.backend.participant.Participants;
import org.regrasp.backend.study.Template;
import org.regrasp.backend.testing.TestServer;
import org.regrasp.backend.testing.TestStation;
import org.regrasp.backend.testing.TestStudy;
import org.springframework.transaction.PlatformTransactionManager;

class ExportsTest {
    private final TestStudy study = new TestStudy(TestServer.backend(), Template.SHAM_CONTROLLED);
    private final ByteArrayOutputStream received = new ByteArrayOutputStream();

    private interface Writing {
        void write(ExportJob job, OutputStream out) throws IOException;
    }

    @Test
    void anExportIsLoggedBeforeItsFirstByteAndWithItsDigestAfterItsLast() throws IOException {
        Exports exports = exportsOf((_, out) -> {
            assertThat(loggedByAnotherThread()).containsExactly("export-started");
            out.write("whole".getBytes(UTF_8));
        });
        Exports.Receipt receipt = take(exports, study.coordinator, null);
        assertThat(received.toString(UTF_8)).isEqualTo("whole");
        assertThat(receipt.sha256()).isEqualTo(TestStation.digest(received.toByteArray()));
        assertThat(logged().getFirst().content().after()).isEqualTo("5 bytes, SHA-256 " + receipt.sha256());
    }

    @Test
    void oneThatFailsIsLoggedAsBrokenOffAndFreesItsPlace() {
        Exports exports = exportsOf((_, _) -> {
            throw new IOException("gone");
        });
        assertThatThrownBy(() -> take(exports, study.coordinator, null)).hasMessage("gone");
        assertThat(logged()).extracting(AuditLog.Entry::action).containsExactly("export-broken-off", "export-started");
        assertThat(exports.offer(study.coordinator, study.key).running()).isEmpty();
    }

    @Test
    void aReceiverThatLeavesIsToldFromAFaultHoweverTheExporterWrapsIt() throws IOException {
        OutputStream gone = OutputStream.nullOutputStream();
        gone.close();
        Exports exports = exportsOf((_, out) -> {
            try {
                out.write(new byte[1 << 20]);
            } catch (IOException failure) {
                throw new IllegalStateException(failure.getMessage());
            }
        });

        assertThatThrownBy(() -> exports.take(study.coordinator, study.key, ExportKind.TABLES, null, (_, _) -> gone))
                .isInstanceOf(AbandonedExportException.class);
        assertThat(logged().getFirst().action()).isEqualTo("export-broken-off");
        assertThat(logged().getFirst().content().after()).contains("cancelled");
    }

    @Test
    void anExportSeesOneStateOfTheStudy() throws IOException {
        Participants participants = study.bean(Participants.class);
        take(
                exportsOf((_, _) -> {
                    assertThat(participants.list(study.coordinator, study.key)).isEmpty();
                    CompletableFuture.runAsync(() -> study.screened(study.north))
                            .join();
                    assertThat(participants.list(study.coordinator, study.key)).isEmpty();
                }),
                study.coordinator,
                null);
        assertThat(participants.list(study.coordinator, study.key)).hasSize(1);
    }

    @Test
    void progressIsShownToItsOwnerAloneAndAThirdExportAtOnceIsRefused() throws IOException {
        AtomicReference<Exports> exports = new AtomicReference<>();
        Actor monitor = study.user(Role.MONITOR, null);
        List<Exports.Running> seen = new ArrayList<>();
        exports.set(exportsOf((job, _) -> {
            job.progress().report("Halfway", 0.5);
            seen.addAll(exports.get().offer(study.coordinator, study.key).running());
            assertThat(exports.get().offer(monitor, study.key).running()).isEmpty();
            try (ExecutorService another = Executors.newSingleThreadExecutor()) {
                CompletableFuture.runAsync(() -> takeUnchecked(exports.get()), another)
                        .join();
            }
        }));
        assertThatThrownBy(() -> take(exports.get(), study.coordinator, null))
                .hasRootCauseMessage("You have 2 exports running. Try again when one has ended.");
        assertThat(seen).hasSize(3).containsOnly(new Exports.Running(ExportKind.TABLES, "Halfway", 0.5));
    }

    @Test
    void anExportKeepsToTheSitesOfItsTakerAndTheClosedReportToTheUnblinded() throws IOException {
        Exports exports = exportsOf((job, out) -> out.write(
                job.scope().sites().stream().map(Site::code).toList().toString().getBytes(UTF_8)));
        Actor clinician = study.user(Role.CLINICIAN, study.north);
        take(exports, clinician, null);
        take(exports, study.coordinator, study.south);
        assertThat(received.toString(UTF_8)).isEqualTo("[" + study.north + "][" + study.south + "]");
        assertThatThrownBy(() -> take(exports, clinician, study.south)).isInstanceOf(NotFoundException.class);
        for (Actor refused : List.of(study.user(Role.CLINICIAN, null), study.user(Role.MONITOR, study.north))) {
            assertThat(exports.offer(refused, study.key).kinds())
                    .contains(ExportKind.ETHICS)
                    .doesNotContain(ExportKind.ETHICS_CLOSED);
            assertThatThrownBy(
                            () -> exports.take(refused, study.key, ExportKind.ETHICS_CLOSED, null, (_, _) -> received))
                    .isInstanceOf(DeniedException.class);
        }
    }

    private Exports exportsOf(Writing writing) {
        Exporter exporter = new Exporter() {
            @Override
            public ExportKind kind() {
                return ExportKind.TABLES;
            }

            @Override
            public void write(ExportJob job, OutputStream out) throws IOException {
                writing.write(job, out);
            }
        };
        return new Exports(
                study.bean(Guard.class),
                study.bean(AuditTrail.class),
                study.bean(Checkpoints.class),
                study.bean(Clock.class),
                new RunningExports(),
                List.of(exporter),
                study.bean(PlatformTransactionManager.class));
    }

    private Exports.Receipt take(Exports exports, Actor actor, String site) throws IOException {
        return exports.take(actor, study.key, ExportKind.TABLES, site, (_, _) -> received);
    }

    private void takeUnchecked(Exports exports) {
        try {
            take(exports, study.coordinator, null);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private List<AuditLog.Entry> logged() {
        return study.bean(AuditLog.class).ofStudy(study.coordinator, study.key, "export-", Long.MAX_VALUE);
    }

    private List<String> loggedByAnotherThread() {
        return CompletableFuture.supplyAsync(this::logged).join().stream()
                .map(AuditLog.Entry::action)
                .toList();
    }
}
