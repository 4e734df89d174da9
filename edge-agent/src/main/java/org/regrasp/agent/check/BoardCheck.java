package org.regrasp.agent.check;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.regrasp.agent.Failures;
import org.regrasp.agent.Threads;
import org.regrasp.agent.device.BoardProbe;
import org.regrasp.agent.device.Maestro;
import org.regrasp.agent.device.Mechanism;
import org.regrasp.agent.serial.SerialLink;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.exchange.RigCheckReport;

/**
 * Proves what the safety gate takes on trust: that the board answers quickly, reaches the whole range, lets go by
 * itself and sees the stop switch.
 */
final class BoardCheck {
    static final Duration TIME_TO_PRESS = Duration.ofSeconds(20);

    private static final int ROUND_TRIPS = 101;
    private static final double LONGEST_ROUND_TRIP_MILLIS = 20;
    private static final String SET_TIME_OUT =
            "In the Maestro Control Center, set the serial time-out to between 0.5 and 1 s.";

    /** {@code watchdogPositions} is empty unless the watchdog passed. */
    record Result(List<RigCheckReport.Item> items, Map<String, Integer> watchdogPositions) {}

    private final Mechanism mechanism;
    private final BoardProbe probe;
    private final List<RigCheckReport.Item> items = new ArrayList<>();
    private final Map<String, Integer> watchdogPositions = new HashMap<>();

    private BoardCheck(Mechanism mechanism, BoardProbe probe) {
        this.mechanism = mechanism;
        this.probe = probe;
    }

    /** A {@code timeToPress} of zero is for a virtual board, whose switch nobody can press. */
    static Result run(Mechanism mechanism, SerialLink.Opener opener, Duration timeToPress, Consumer<String> progress) {
        progress.accept("Checking the servo board. The device will move through its whole range.");
        try (BoardProbe probe = new BoardProbe(mechanism, opener.open())) {
            BoardCheck check = new BoardCheck(mechanism, probe);
            probe.greet();
            check.timeRoundTrips();
            check.probeWatchdog();
            if (mechanism.stopSwitch() != null && !timeToPress.isZero()) {
                check.trySwitch(mechanism.stopSwitch(), timeToPress, progress);
            }
            return new Result(check.items, check.watchdogPositions);
        } catch (IOException unreachable) {
            String finding = "The servo board cannot be checked: " + Failures.explain(unreachable)
                    + ". Name its command port, and set its serial mode to USB Dual Port with CRC off.";
            return new Result(List.of(new RigCheckReport.Item("board", false, finding)), Map.of());
        }
    }

    private void timeRoundTrips() throws IOException {
        double[] millis = new double[ROUND_TRIPS];
        int errors = 0;
        for (int i = 0; i < millis.length; i++) {
            long asked = System.nanoTime();
            errors |= probe.takeErrors() & ~Maestro.SERIAL_TIME_OUT;
            millis[i] = (System.nanoTime() - asked) / 1e6;
        }
        Arrays.sort(millis);
        double median = millis[ROUND_TRIPS / 2];
        items.add(RigCheck.item(
                "board",
                errors == 0,
                errors == 0
                        ? "It answers, and reports no error."
                        : "It reports error bits 0x" + Integer.toHexString(errors) + ".",
                "Look them up on the Errors tab of the Maestro Control Center, and try another cable."));
        items.add(RigCheck.item(
                "latency",
                median <= LONGEST_ROUND_TRIP_MILLIS,
                "The board answers in " + Decimals.fixed(median, 2) + " ms (median), and at worst in "
                        + Decimals.fixed(millis[ROUND_TRIPS - 1], 2) + " ms.",
                "The limit is " + Decimals.plain(LONGEST_ROUND_TRIP_MILLIS)
                        + " ms. Plug it straight into the computer, with no hub or serial adapter."));
    }

    /** From one position alone, a channel that ignores errors would seem to have gone home. */
    private void probeWatchdog() throws IOException {
        Watchdog watchdog = new Watchdog(probe::staySilent);
        List<Integer> closed = probe.moveTo(Mechanism.Servo::closed);
        boolean hasty = watchdog.firesTooSoon();
        boolean fires = watchdog.firesInTime();
        List<Integer> fromClosed = probe.restingPositions();
        List<Integer> open = probe.moveTo(Mechanism.Servo::open);
        fires = fires && watchdog.firesInTime();
        List<Integer> fromOpen = probe.restingPositions();
        judgeTravel(open, closed);
        if (hasty || !fires) {
            String finding = hasty
                    ? "It fires so soon that a short delay would stop a session."
                    : "It is off, or waits longer than 1 s.";
            items.add(RigCheck.item("watchdog", false, finding, SET_TIME_OUT));
        } else {
            judgeHomes(fromClosed, fromOpen);
        }
    }

    private void judgeTravel(List<Integer> open, List<Integer> closed) {
        List<String> shortfalls = new ArrayList<>();
        for (int i = 0; i < open.size(); i++) {
            Mechanism.Servo servo = mechanism.servos().get(i);
            if (open.get(i) != servo.open() || closed.get(i) != servo.closed()) {
                shortfalls.add("The " + servo.name() + " servo gets " + open.get(i) + " to " + closed.get(i)
                        + " µs in place of " + servo.open() + " to " + servo.closed() + ".");
            }
        }
        items.add(RigCheck.item(
                "travel",
                shortfalls.isEmpty(),
                shortfalls.isEmpty()
                        ? "Every servo gets the pulses for both ends of its range."
                        : String.join(" ", shortfalls),
                "In the Maestro Control Center, set the channel's mode to Servo, and its Min and Max to this range."));
    }

    private void judgeHomes(List<Integer> fromClosed, List<Integer> fromOpen) {
        List<String> findings = new ArrayList<>();
        Map<String, Integer> homes = new HashMap<>();
        for (int i = 0; i < fromClosed.size(); i++) {
            Mechanism.Servo servo = mechanism.servos().get(i);
            int home = fromClosed.get(i);
            String subject = "the " + servo.name() + " servo ";
            if (home != fromOpen.get(i)) {
                findings.add(subject + "stays where it is");
            } else if (home == 0) {
                findings.add(subject + "gets no pulses, and may keep holding");
            } else if (!servo.reaches(home) || Math.abs(home - servo.open()) >= Math.abs(home - servo.closed())) {
                findings.add(subject + "goes to " + home + " µs, which is not in the open half of its range");
            } else {
                findings.add(subject + "goes to " + home + " µs");
                homes.put(servo.name(), home);
            }
        }
        boolean passed = homes.size() == fromClosed.size();
        items.add(
                RigCheck.item(
                        "watchdog",
                        passed,
                        "When the agent falls silent, " + String.join("; ", findings) + ".",
                        "In the Maestro Control Center, set 'On startup or error' of each servo to 'Go to', with an open position."));
        watchdogPositions.putAll(passed ? homes : Map.of());
    }

    private void trySwitch(int channel, Duration timeToPress, Consumer<String> progress) throws IOException {
        BoardProbe.Switch atRest = probe.readSwitch(channel);
        if (atRest != BoardProbe.Switch.RELEASED) {
            items.add(
                    RigCheck.item(
                            "stop switch",
                            false,
                            "Channel " + channel
                                    + (atRest == BoardProbe.Switch.PRESSED
                                            ? " reads as pressed."
                                            : " is not an input."),
                            "Release the switch, set the channel's mode to Input, and wire it to read 5 V until it is pressed."));
            return;
        }
        progress.accept("Press the stop switch now.");
        long asked = System.nanoTime();
        boolean pressed = false;
        while (!pressed && System.nanoTime() - asked < timeToPress.toNanos()) {
            Threads.sleep(Duration.ofMillis(20));
            pressed = probe.readSwitch(channel) == BoardProbe.Switch.PRESSED;
        }
        items.add(RigCheck.item(
                "stop switch",
                pressed,
                pressed ? "The board saw it pressed." : "The board saw no press in " + timeToPress.toSeconds() + " s.",
                "Press it when asked. If you did, check its wires and the resistor that pulls channel " + channel
                        + " to ground."));
    }
}
