package org.regrasp.agent.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regrasp.agent.rig.RigKey;
import org.regrasp.agent.rig.RigSettings;
import org.regrasp.agent.testing.Chromium;
import org.regrasp.agent.testing.RdaServer;
import org.regrasp.agent.testing.RunningConsole;
import org.regrasp.agent.testing.StandInServer;
import org.regrasp.signal.exchange.SessionReport;
import org.regrasp.signal.grasp.GraspTiming;
import org.regrasp.signal.run.Fault;
import org.regrasp.signal.run.Fitting;
import org.regrasp.signal.run.Origin;
import org.regrasp.signal.run.RunRecord;
import org.regrasp.signal.therapy.Control;
import org.regrasp.signal.therapy.MachineLog;
import org.regrasp.signal.therapy.Prescription;
import org.regrasp.signal.therapy.Therapies;

class ConsoleBrowserTest {
    private static final String NOTES = "<img src=x onerror=alert(1)> Tired & a little sore";

    @TempDir
    Path folder;

    private final List<String> pageErrors = new CopyOnWriteArrayList<>();

    private Chromium chromium;

    @BeforeEach
    void launchBrowser() {
        chromium = Chromium.launch();
    }

    @AfterEach
    void closeBrowser() {
        if (chromium != null) {
            chromium.close();
        }
        assertThat(pageErrors).isEmpty();
    }

    @Test
    void leadsAPrescribedTherapyWithARobot() throws IOException {
        try (StandInServer server = new StandInServer(folder.resolve("server"))) {
            server.prescription = Prescription.of(
                    Therapies.named("imagery-robot"),
                    Map.of("prepare", "0.5", "imagery", "1.5", "rest", "2", "move", "0.5"));
            try (RunningConsole station = RunningConsole.start(
                    server.pair(folder.resolve("station")),
                    RigSettings.none().override(RigKey.DEVICE, "trigger:virtual", "test"))) {
                StationPage console = open(station.address());
                StationPage screen = open(station.address().resolve("screen"));
                console.signInAndBegin(StandInServer.RIGHT_HANDED);
                console.see("Set the range, speed and force at the robot itself.");
                console.press("Arm");
                console.press("Confirm fitting");
                console.press("Start screening run");
                screen.awaitElement("[data-scene=imagine], [data-scene=keep-still]");
                console.awaitElement("#mirror :is([data-scene=imagine], [data-scene=keep-still])");
                console.photograph("console-imagery-robot");
                screen.pressKey("Escape");
                console.see("Stopped.");
                screen.see("Paused");
                console.endSession();
                await().until(() -> server.runs.size() == 1);
            }
            assertThat(server.runs.values().iterator().next().record().cueDisplays())
                    .isNotEmpty();
        }
    }

    @Test
    void aTherapysKeysAndButtonsWorkWhileTheConsoleSaysThatVoiceDoesNot() throws IOException {
        try (StandInServer server = new StandInServer(folder.resolve("server"))) {
            server.prescription = Prescription.of(Therapies.named("glove"), Map.of("training", "emg"));
            try (RunningConsole station = RunningConsole.start(
                    server.pair(folder.resolve("station")),
                    RigSettings.none().override(RigKey.VOICE, "no such headset", "test"))) {
                StationPage console = open(station.address());
                console.signInAndBegin(StandInServer.RIGHT_HANDED);
                console.press("Arm", "Fill in the whole travel", "Confirm fitting");
                console.see("Voice commands are off");
                StationPage screen = console.openScreen();
                console.page().locator("#start-run").click();
                console.page().waitForResponse("**/control", () -> console.press("Hold (H)"));
                console.page().waitForResponse("**/control", () -> console.pressKey("o"));
                screen.awaitElement("[data-scene]");
                screen.page().waitForResponse("**/control", () -> screen.pressKey("c"));
                console.photograph("console-glove");
                console.endSession();
                await().until(() -> server.runs.size() == 1);
            }
            RunRecord run = server.runs.values().iterator().next().record();
            assertThat(((MachineLog) run.therapy()).inputs())
                    .filteredOn(input -> input.control() != null && input.via() != Control.Via.SIMULATION)
                    .extracting(input -> input.control() + " " + input.via())
                    .containsExactly("hold BUTTON", "open KEY", "close KEY");
        }
    }

    @Test
    void aLiveRunNeedsGoodElectrodesAndTheParticipantsScreenAndSurvivesARestart() throws IOException {
        AtomicBoolean loose = new AtomicBoolean(true);
        try (StandInServer server = new StandInServer(folder.resolve("server"));
                RdaServer amplifier =
                        new RdaServer(RdaServer.start(List.of("Ch1", "C4", "Cz", "Aux1", "Aux2"), 250, 1));
                ScheduledExecutorService sampling = Executors.newSingleThreadScheduledExecutor()) {
            Random noise = new Random(1);
            Future<?> blocks = sampling.scheduleAtFixedRate(
                    () -> amplifier.sendBlock(mainsCycle(noise, loose.get())), 0, 20, TimeUnit.MILLISECONDS);
            Path data = server.pair(folder.resolve("station"));
            RigSettings rig = RigSettings.read(Files.writeString(
                    folder.resolve("rig.ini"),
                    String.join(
                            "\n",
                            "version = 1",
                            "source = " + amplifier.address(),
                            "eeg = C3=Ch1, C4, Cz",
                            "emg.left = Aux1",
                            "emg.right = Aux2",
                            "mains = 50",
                            "stall = 1",
                            "device = virtual")));
            try (RunningConsole station = RunningConsole.start(data, rig)) {
                StationPage console = open(station.address());
                console.page().setViewportSize(820, 1100);
                BoundingBox stop = console.page().locator("#stop").boundingBox();
                console.signInAndBegin(StandInServer.LEFT_HANDED);
                console.see("Channel C3 is flat");
                assertThat(console.page().locator("#stop").boundingBox())
                        .as("Stop stays where it was")
                        .usingRecursiveComparison()
                        .isEqualTo(stop);
                console.see("2 channels to check");
                PlaywrightAssertions.assertThat(console.button("Arm")).isDisabled();
                console.photograph("tablet-poor-signal");
                loose.set(false);
                console.press("Arm", "Fill in the whole travel", "Confirm fitting");
                console.awaitElement("#remarks");
                assertThat(console.page().locator("#head").boundingBox().y)
                        .as("The signal lies above the notes")
                        .isLessThan(console.page().locator("#remarks").boundingBox().y);
                console.press("Start calibration run");
                console.see("Open the participant's screen first");

                StationPage screen = console.openScreen();
                console.page()
                        .getByText("In view", new Page.GetByTextOptions().setExact(true))
                        .waitFor();
                console.press("Start calibration run");
                screen.awaitElement("[data-kind=cue]");
                screen.page().close();
                console.see("The participant's screen was closed or covered.");
                PlaywrightAssertions.assertThat(console.button("Resume")).isDisabled();
            }
            blocks.cancel(false);
            server.stop();

            try (RunningConsole station = RunningConsole.start(data, rig)) {
                StationPage console = open(station.address());
                console.signIn(StandInServer.PASSWORD);
                console.see("A session was interrupted");
                console.see("cannot be reached");
                console.photograph("interrupted");
                console.press("Save and close the session");
                console.see("Sessions left");
                server.start();
                await().atMost(Duration.ofSeconds(60))
                        .until(() ->
                                server.reports.size() == 1 && server.stored().size() == 1);
            }
            RunRecord run = server.stored().getFirst().record();
            assertThat(run.session().origin()).isEqualTo(Origin.LIVE);
            assertThat(run.faults())
                    .extracting(Fault::message)
                    .contains("The participant's screen was closed or covered.");
        }
    }

    /** The first channel is flat while its electrode is loose, and the third always hums. */
    private static double[][] mainsCycle(Random noise, boolean loose) {
        double[][] frames = new double[5][5];
        for (int i = 0; i < frames.length; i++) {
            Arrays.setAll(frames[i], _ -> 10 * noise.nextGaussian());
            frames[i][0] *= loose ? 0 : 1;
            frames[i][2] += 45 * Math.sin(2 * Math.PI * i / frames.length);
        }
        return frames;
    }

    @Test
    void aTherapistLeadsASessionFromSignInToUpload() throws IOException {
        try (StandInServer server = new StandInServer(folder.resolve("server"))) {
            server.timing = new GraspTiming(60, 1, 1, 4, 1.5, 1.2, 0.2, 0.3);
            RigSettings rig =
                    RigSettings.none().override(RigKey.SEED, "1", "test").override(RigKey.RECOVERY, "1", "test");
            try (RunningConsole station = RunningConsole.start(server.pair(folder.resolve("station")), rig)) {
                StationPage console = open(station.address());
                StationPage screen = open(station.address().resolve("screen"));

                signIn(console);
                console.press("Begin session with " + StandInServer.RIGHT_HANDED);
                console.see("Simulated signal");
                screen.see("Simulated signal");
                fit(console);
                warmUpAndStopByKey(console, screen);
                calibrateWithAPause(console, screen);
                giveFeedback(console, screen);
                closeWithRatings(console);

                await().atMost(Duration.ofSeconds(30))
                        .until(() ->
                                server.reports.size() == 1 && server.stored().size() == 2);
                console.see("Everything is uploaded");
                console.see("Participant list: 0 min old");
                PlaywrightAssertions.assertThat(console.button("Begin session with " + StandInServer.RIGHT_HANDED))
                        .hasCount(0);
            }
            assertArrived(server);
        }
    }

    private static void signIn(StationPage console) {
        console.signIn("wrong");
        console.see("The user name or password is wrong.");
        console.photograph("sign-in");
        console.signIn(StandInServer.PASSWORD);
        console.see("Sessions left");
        console.photograph("due");
    }

    private static void fit(StationPage console) {
        console.see("All channels are good");
        console.press("Arm");
        for (String name : List.of("thumb", "fingers")) {
            Locator servo = console.page().getByRole(AriaRole.GROUP, new Page.GetByRoleOptions().setName(name));
            servo.getByText("Set as open").click();
            for (int step = 0; step < 3; step++) {
                servo.getByText("Close", new Locator.GetByTextOptions().setExact(true))
                        .click();
            }
            servo.getByText("1220 µs").waitFor();
            servo.getByText("Set as closed").click();
        }
        console.photograph("fitting");
        console.press("Confirm fitting");
    }

    private static void warmUpAndStopByKey(StationPage console, StationPage screen) {
        console.press("Start warm-up");
        screen.awaitElement("[data-kind=warm-up] [data-closure='1.00']");
        screen.photograph("screen-closed-hand");
        screen.pressKey("Escape");
        console.see("The stop button or key was pressed.");
        PlaywrightAssertions.assertThat(console.button("Start calibration run")).isDisabled();
        console.photograph("stopped");
        console.press("Arm");
    }

    private static void calibrateWithAPause(StationPage console, StationPage screen) {
        console.press("Start calibration run");
        screen.page().getByLabel("Look at the cross").waitFor();
        console.press("Pause");
        screen.see("Paused");
        console.press("Resume");
        screen.awaitElement("[data-kind=cue]");
        screen.photograph("screen-cue");
        console.see("Calibration had too few trials");
        PlaywrightAssertions.assertThat(console.button("Repeat calibration")).isEnabled();
    }

    private static void giveFeedback(StationPage console, StationPage screen) {
        console.press("Start feedback run");
        screen.awaitElement("[data-kind=feedback]");
        console.photograph("run");
        console.see("2 runs completed, of 2 planned");
        screen.see("All done.");
    }

    private static void closeWithRatings(StationPage console) {
        console.page().getByLabel("Pain").selectOption("2");
        console.page().getByLabel("Fatigue").selectOption("6");
        console.page().getByLabel("Notes").fill(NOTES);
        console.photograph("summary");
        console.press("Save and close the session");
    }

    private static void assertArrived(StandInServer server) {
        SessionReport report = server.reports.getFirst();
        assertThat(report)
                .extracting(SessionReport::pain, SessionReport::fatigue, SessionReport::notes)
                .containsExactly(2, 6, NOTES);
        assertThat(report.warmUpSeconds()).isGreaterThanOrEqualTo(3);
        assertThat(report.faults()).extracting(SessionReport.TimedFault::kind).contains("stop-button");
        assertThat(server.stored()).allSatisfy(run -> {
            assertThat(run.record().session().therapist()).isEqualTo(StandInServer.THERAPIST);
            assertThat(run.record().fitting().ranges())
                    .extracting(Fitting.Range::closed)
                    .containsOnly(1220);
            assertThat(run.review().discrepancies()).isEmpty();
            assertThat(run.record().cueDisplays())
                    .hasSizeGreaterThanOrEqualTo(4)
                    .allSatisfy(cue -> assertThat(cue.delayMillis()).isBetween(0.0, 2000.0));
        });
    }

    private StationPage open(URI address) {
        Page page = chromium.newPage();
        page.onPageError(pageErrors::add);
        page.onConsoleMessage(message -> {
            if (message.text().contains("Content Security Policy")) {
                pageErrors.add(message.text());
            }
        });
        page.navigate(address.toString());
        return new StationPage(page);
    }
}
