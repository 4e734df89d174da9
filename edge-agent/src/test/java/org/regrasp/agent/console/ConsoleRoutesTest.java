package org.regrasp.agent.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.regrasp.agent.testing.StandInServer.RIGHT_HANDED;

import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.regrasp.agent.device.Mechanism;
import org.regrasp.agent.rig.Rig;
import org.regrasp.agent.rig.RigKey;
import org.regrasp.agent.rig.RigSettings;
import org.regrasp.agent.store.Remarks;
import org.regrasp.agent.testing.ConsoleClient;
import org.regrasp.agent.testing.RunningConsole;
import org.regrasp.agent.testing.SerialBoard;
import org.regrasp.agent.testing.StandInServer;
import org.regrasp.agent.testing.WithPairedStation;
import org.regrasp.signal.exchange.RigCheckReport;
import org.regrasp.signal.exchange.StationApi;
import org.regrasp.signal.run.Fitting;
import org.regrasp.signal.testing.EdfFile;
import tools.jackson.databind.JsonNode;

class ConsoleRoutesTest extends WithPairedStation {
    private RunningConsole console;
    private ConsoleClient therapist;

    @AfterEach
    void closeConsole() throws IOException {
        therapist.close();
        console.close();
    }

    @Test
    void otherOriginsAreRefusedAndPagesCarryAStrictPolicy() throws IOException {
        start(RigSettings.none());
        String own = "Host: " + console.address().getAuthority();

        assertThat(statusOf(
                        "POST /api/stop",
                        own,
                        "Origin: http://" + console.address().getAuthority()))
                .isEqualTo(200);
        assertThat(statusOf("GET /", own, "Sec-Fetch-Site: cross-site")).isEqualTo(200);
        assertThat(statusOf(
                        "GET /", "Host: rebound.invalid:" + console.address().getPort()))
                .isEqualTo(403);
        assertThat(statusOf("POST /api/stop", own, "Origin: http://127.0.0.1:1"))
                .isEqualTo(403);
        assertThat(statusOf("POST /api/stop", own, "Origin: null")).isEqualTo(403);
        assertThat(statusOf("GET /api/state", own, "Sec-Fetch-Site: same-site")).isEqualTo(403);
        assertThat(statusOf("GET /../identity.json", own)).isEqualTo(404);
        assertThat(statusOf("POST /api/sign-in", own, "Content-Type: text/plain"))
                .isEqualTo(400);
        assertThat(therapist
                        .get("screen")
                        .headers()
                        .firstValue("Content-Security-Policy")
                        .orElseThrow())
                .contains("default-src 'none'", "frame-ancestors 'none'")
                .doesNotContain("unsafe");
        assertThat(therapist
                        .post("sign-in", new StationApi.SignIn(StandInServer.THERAPIST, StandInServer.PASSWORD))
                        .headers()
                        .firstValue("Set-Cookie")
                        .orElseThrow())
                .contains("HttpOnly", "SameSite=Strict");
        assertThat(therapist.refusal("remarks", new Remarks(1, 1, "x".repeat(70_000))))
                .contains("limit of 64 KiB");
    }

    @Test
    void aStrangerCanStopTheHandButNeitherSeesNorKeepsUpTheSession() throws IOException {
        start(RigSettings.none());
        therapist.begin(RIGHT_HANDED);
        therapist.armAndFit();
        try (ConsoleClient stranger = new ConsoleClient(console.address())) {
            assertThat(stranger.refusal("arm", Map.of())).isEqualTo("Sign in first.");
            stranger.command("stop");
            awaitAlarm("stop-button");

            therapist.command("arm");
            assertThat(stranger.awaitState(state -> !state.get("armed").asBoolean())
                            .toString())
                    .doesNotContain(RIGHT_HANDED);
            awaitAlarm("console-closed");
        }
    }

    @Test
    void aRealDeviceNeedsARecentPassedCheckOfThisRigAndNoHandWhenTheSignalIsNotLive() throws IOException {
        try (SerialBoard board = new SerialBoard(Mechanism.DEFAULT)) {
            RigSettings settings = RigSettings.none().override(RigKey.DEVICE, "maestro:" + board.portName(), "test");
            String digest = Rig.of(settings).digest();
            start(settings);
            Object empty = ConsoleClient.choice(RIGHT_HANDED, true);

            assertThat(therapist.refusal("begin", empty)).contains("never been checked");
            saveCheck(digest, false, 0);
            assertThat(therapist.refusal("begin", empty)).contains("failed its last check");
            saveCheck(digest, true, 31);
            assertThat(therapist.refusal("begin", empty)).contains("more than 30 days old");
            saveCheck("another rig", true, 0);
            assertThat(therapist.refusal("begin", empty)).contains("have changed since");
            UUID check = saveCheck(digest, true, 29);
            assertThat(therapist.refusal("begin", ConsoleClient.choice(RIGHT_HANDED, false)))
                    .contains("Confirm that no hand is in it");
            assertThat(board.bytes()).isEmpty();

            therapist.command("begin", empty);

            assertThat(therapist.state().at("/session/status/heading/rigCheck").asString())
                    .isEqualTo(check.toString());
            Fitting narrow = new Fitting(
                    List.of(
                            new Fitting.Range("thumb", 1300, 1500, 1300),
                            new Fitting.Range("fingers", 1100, 1500, 1100)),
                    400,
                    5);
            assertThat(therapist.refusal("fit", narrow)).contains("the board moves the thumb servo to 1100");
        }
    }

    @Test
    void onlyParticipantsWhoAreDueCanBeginAndOneAtATime() throws IOException {
        start(RigSettings.none());

        assertThat(therapist.refusal("begin", ConsoleClient.choice(StandInServer.NOT_YET_DUE, false)))
                .contains("is not due");
        therapist.begin(RIGHT_HANDED);
        assertThat(therapist.refusal("begin", ConsoleClient.choice(StandInServer.LEFT_HANDED, false)))
                .contains("already open");
        assertThat(therapist.refusal("run", Map.of())).contains("Press Arm first");
        assertThat(therapist.refusal("finish", Remarks.NONE)).contains("End the session first");
        therapist.command("end");
        assertThat(therapist.refusal("finish", new Remarks(11, 0, ""))).contains("from 0 to 10");
        therapist.command("finish", Remarks.NONE);

        therapist.begin(RIGHT_HANDED);
        assertThat(server.reports).isEmpty();
    }

    @Test
    void aFileIsReplayedFromTheConsole() throws IOException {
        EdfFile file =
                new EdfFile(30).noise("C3", 200, 1).noise("Flexor", 200, 2).event(29, "move");
        IntStream.range(0, 8).forEach(trial -> file.event(0.5 + 3 * trial, trial % 2 == 0 ? "move" : "rest"));
        start(RigSettings.none()
                .override(RigKey.SOURCE, "replay:" + file.writeTo(folder.resolve("own.edf")), "test")
                .override(RigKey.CLASSES, "right=move,rest", "test")
                .override(RigKey.EMG_RIGHT, "Flexor", "test"));
        assertThat(therapist.refusal("begin", ConsoleClient.choice(StandInServer.LEFT_HANDED, false)))
                .contains("impaired hand is the left");
        therapist.begin(RIGHT_HANDED);
        therapist.armAndFit();

        therapist.startRun();

        JsonNode state = therapist.awaitState(
                now -> now.at("/session/status/runs/0/trialsDone").asInt(0) == 1);
        assertThat(state.get("origin").asString()).isEqualTo("replayed");
        assertThat(state.at("/session/status/heading/source").asString())
                .contains("without 1 cue in a gap or too near the end");
    }

    private void start(RigSettings rig) throws IOException {
        console = RunningConsole.start(station, rig);
        therapist = new ConsoleClient(console.address()).signIn();
    }

    private void awaitAlarm(String hazard) {
        JsonNode status = therapist
                .awaitState(state -> state.at("/session/status/alarm").isObject())
                .at("/session/status");
        assertThat(status.at("/alarm/hazard").asString()).isEqualTo(hazard);
        assertThat(status.get("armed").asBoolean()).isFalse();
    }

    private UUID saveCheck(String rig, boolean passed, int daysAgo) throws IOException {
        RigCheckReport check = new RigCheckReport(
                1,
                UUID.randomUUID(),
                Instant.now().minus(Duration.ofDays(daysAgo)),
                "test",
                rig,
                "source",
                "device",
                List.of(new RigCheckReport.Item("watchdog", passed, "")),
                Map.of("thumb", 1100, "fingers", 1100));
        console.station().store().saveCheck(check);
        return check.id();
    }

    /** By hand, since the JDK's client will not send a Host of one's choosing. */
    private int statusOf(String request, String... headers) throws IOException {
        try (Socket socket =
                new Socket(console.address().getHost(), console.address().getPort())) {
            socket.getOutputStream()
                    .write((request + " HTTP/1.1\r\n" + String.join("\r\n", headers) + "\r\nContent-Length: 0\r\n\r\n")
                            .getBytes(UTF_8));
            return Integer.parseInt(new String(socket.getInputStream().readNBytes(12), UTF_8).substring(9));
        }
    }
}
