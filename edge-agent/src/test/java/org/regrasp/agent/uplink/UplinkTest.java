package org.regrasp.agent.uplink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.regrasp.agent.Threads;
import org.regrasp.agent.store.Outbox;
import org.regrasp.agent.store.StationStore;
import org.regrasp.agent.testing.Cli;
import org.regrasp.agent.testing.StandInServer;
import org.regrasp.agent.testing.WithPairedStation;
import org.regrasp.signal.exchange.RunFolder;
import org.regrasp.signal.exchange.StationApi;
import org.regrasp.signal.run.Origin;
import org.regrasp.signal.testing.NoiseRun;

class UplinkTest extends WithPairedStation {
    private StationStore store;
    private Uplink uplink;

    @BeforeEach
    void open() throws IOException {
        store = StationStore.open(station);
        uplink = new Uplink(store, Clock.systemUTC(), Uplink.USUAL_PATIENCE);
    }

    @AfterEach
    void close() throws IOException {
        uplink.close();
        store.close();
    }

    @Test
    void anUploadResumesWhereARestartOfTheServerBrokeItOff() throws IOException {
        queueRuns(2);
        server.mischief = exchange -> {
            if (isPut(exchange)) {
                server.keepPart(exchange, 5000);
                server.stop();
            }
            return isPut(exchange);
        };
        assertThat(uplink.sync(true).waiting()).isEqualTo(2);
        assertThat(uplink.trouble()).get().asString().contains("cannot be reached");

        server.mischief = _ -> false;
        server.start();

        assertThat(uplink.sync(true).clean()).isTrue();
        assertThat(server.requests).anyMatch(request -> request.contains("?offset=5000&"));
        assertThat(server.stored()).extracting(run -> run.record().number()).containsExactly(1, 2);
        assertThat(server.contacts.getLast().runsWaiting()).isZero();
    }

    @Test
    void aLostReceiptIsAskedForAgainWithoutSendingTheRunAgain() throws IOException {
        long length = Files.size(queueRuns(1).getFirst().file());
        onFirstPut(exchange -> {
            server.keepPart(exchange, Integer.MAX_VALUE);
            return true;
        });
        assertThat(uplink.send(true).waiting()).isEqualTo(1);

        assertThat(uplink.send(true).receipts()).hasSize(1);
        assertThat(server.requests.getLast()).endsWith("?offset=" + length + "&length=" + length);
    }

    @Test
    void aWrongOffsetIsPutRightAtOnce() throws IOException {
        queueRuns(1);
        onFirstPut(exchange -> {
            server.keepPart(exchange, 100);
            return StandInServer.refuse(exchange, 409, "Wrong offset.");
        });

        assertThat(uplink.send(true).clean()).isTrue();
        assertThat(server.requests.getLast()).contains("?offset=100&");
    }

    @Test
    void aRefusedRunStaysWithItsCauseAndHoldsNothingUp() throws IOException {
        Outbox.Item first = queueRuns(2).getFirst();
        onFirstPut(exchange -> StandInServer.refuse(exchange, 422, "The participant has withdrawn."));

        assertThat(uplink.sync(true).refusals())
                .containsExactly(new SyncResult.Refusal(first.name(), "The participant has withdrawn."));
        assertThat(server.stored()).extracting(run -> run.record().number()).containsExactly(2);
        assertThat(server.contacts.getLast().runsWaiting()).isEqualTo(1);
        assertThat(uplink.sync(false).sent()).isZero();
        assertThat(uplink.sync(true).clean()).isTrue();
    }

    @Test
    void syncExitsWithOneAndNamesEachRefusal() throws IOException {
        Outbox.Item run = queueRuns(1).getFirst();
        onFirstPut(exchange -> StandInServer.refuse(exchange, 413, "Too large."));
        store.close();

        Cli sync = Cli.run("station", "sync", "--data", station);

        assertThat(sync.exit()).isEqualTo(1);
        assertThat(sync.out()).contains("Refused: " + run.name() + ": Too large.");
    }

    @Test
    void aReceiptForOtherBytesDoesNotReleaseTheRun() throws IOException {
        Outbox.Item run = queueRuns(1).getFirst();
        onFirstPut(exchange -> {
            StandInServer.reply(
                    exchange, 200, new StationApi.Receipt(UUID.randomUUID(), UUID.randomUUID(), "0".repeat(64), false));
            return true;
        });

        assertThat(uplink.send(true).refusals().getFirst().cause()).contains("another SHA-256");
        assertThat(run.file()).exists();
    }

    @ParameterizedTest
    @ValueSource(ints = {408, 429, 500, 503})
    void aPassingFailureIsTriedAgainInTheBackground(int status) throws IOException {
        queueRuns(1);
        onFirstPut(exchange -> StandInServer.refuse(exchange, status, "Not now."));

        try (BackgroundSync sync = new BackgroundSync(uplink, store.outbox())) {
            await().atMost(Duration.ofSeconds(30))
                    .until(() ->
                            store.outbox().items().isEmpty() && sync.trouble().isEmpty());
        }
        assertThat(server.stored()).hasSize(1);
    }

    @Test
    void aStalledConnectionIsGivenUp() throws IOException {
        queueRuns(1);
        onFirstPut(_ -> {
            Threads.sleep(Duration.ofMinutes(1));
            return true;
        });

        try (Uplink impatient = new Uplink(store, Clock.systemUTC(), Duration.ofMillis(900))) {
            assertThat(impatient.send(true).trouble()).contains("stalled");
        }
        assertThat(uplink.send(true).clean()).isTrue();
    }

    @Test
    void aRedirectIsNotFollowed() throws IOException {
        server.mischief = exchange -> {
            exchange.getResponseHeaders().set("Location", server.url() + "/elsewhere");
            return StandInServer.refuse(exchange, 307, "Moved.");
        };

        assertThat(uplink.sync(true).trouble()).contains("redirect");
        assertThat(server.requests).noneMatch(request -> request.contains("elsewhere"));
    }

    @Test
    void revocationDropsTheRosterAndKeepsTheRuns() throws IOException {
        queueRuns(1);
        server.revoked = true;

        SyncResult result = uplink.sync(true);

        assertThat(result.waiting()).isEqualTo(1);
        assertThat(result.refusals()).isEmpty();
        assertThatThrownBy(uplink::validRoster).hasMessageContaining("no longer accepts this station");
        assertThat(station.resolve("roster.json")).doesNotExist();
    }

    @Test
    void pairingKeepsItsSecretAndDoesNotSendWaitingRunsToAnotherServer() throws IOException {
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(station.resolve("identity.json"))))
                .isEqualTo("rw-------");
        assertThatThrownBy(() -> uplink.pair(server.url(), "guess", false))
                .hasMessageContaining("wrong or has expired");
        queueRuns(1);

        try (StandInServer other = new StandInServer(folder.resolve("other"))) {
            assertThatThrownBy(() -> uplink.pair(other.url(), StandInServer.CODE, false))
                    .hasMessageContaining("still wait for " + server.url());
            uplink.pair(other.url(), StandInServer.CODE, true);
            uplink.sync(true);
            assertThat(other.stored()).hasSize(1);
        }
    }

    /** Only the text is judged here: nothing is connected to. */
    @Test
    void plainHttpIsForLoopbackOnly() {
        assertThat(ServerClient.address("http://localhost:8080/")).hasToString("http://localhost:8080");
        assertThatThrownBy(() -> ServerClient.address("http://trial.invalid")).hasMessageContaining("unencrypted");
        assertThatThrownBy(() -> ServerClient.address("http://127.0.0.1.invalid"))
                .hasMessageContaining("unencrypted");
        assertThatThrownBy(() -> ServerClient.address("trial.invalid")).hasMessageContaining("write it like https://");
    }

    /** The client is only made, never used, so nothing is connected to here either. */
    @Test
    void aStoredAddressWithPlainHttpIsRefusedToo() throws IOException {
        Path identity = station.resolve(Identity.FILE);
        Files.writeString(identity, Files.readString(identity).replace(server.url(), "http://trial.invalid"));

        try (Uplink edited = new Uplink(store, Clock.systemUTC(), Uplink.USUAL_PATIENCE)) {
            assertThatThrownBy(edited::client).hasMessageContaining("unencrypted");
        }
    }

    @Test
    void aSecondAgentIsKeptOutOfTheFolder() {
        assertThat(Cli.run("station", "sync", "--data", station).refusal()).contains("Another agent is using");
    }

    @Test
    void aFileThatCannotBeReadHoldsNothingUpAndIsNotBlamedOnTheServer() throws IOException {
        Path first = queueRuns(2).getFirst().file();
        Files.delete(first);
        Files.createSymbolicLink(first, first.resolveSibling("gone"));

        assertThat(uplink.sync(true).trouble()).startsWith("A file in the outbox cannot be used");
        assertThat(server.stored()).extracting(run -> run.record().number()).containsExactly(2);
    }

    private void onFirstPut(StandInServer.Mischief mischief) {
        AtomicBoolean done = new AtomicBoolean();
        server.mischief = exchange -> isPut(exchange) && !done.getAndSet(true) && mischief.intercept(exchange);
    }

    private static boolean isPut(HttpExchange exchange) {
        return exchange.getRequestMethod().equals("PUT");
    }

    private List<Outbox.Item> queueRuns(int count) throws IOException {
        for (int number = 1; number <= count; number++) {
            RunFolder run = new RunFolder(folder.resolve("run" + number));
            Instant at = Instant.parse("2026-03-02T09:00:00Z").plusSeconds(number);
            store.outbox()
                    .add(
                            run,
                            NoiseRun.write(
                                    run,
                                    NoiseRun.heading(
                                            "TRIAL", "NORTH", "P-001", UUID.randomUUID(), at, Origin.SIMULATED),
                                    number));
        }
        return store.outbox().items();
    }
}
