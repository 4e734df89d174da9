package org.regrasp.agent.check;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.regrasp.agent.Failures;
import org.regrasp.agent.Threads;
import org.regrasp.agent.device.BoardProbe;
import org.regrasp.agent.device.Trigger;
import org.regrasp.agent.serial.SerialLink;
import org.regrasp.signal.Texts;
import org.regrasp.signal.exchange.RigCheckReport;

/** Proves that an outside robot answers the trigger, and that it notices when the agent falls silent. It sends no move. */
final class TriggerCheck {
    private TriggerCheck() {}

    static BoardCheck.Result run(SerialLink.Opener opener, Consumer<String> progress) {
        progress.accept("Checking the robot's trigger.");
        try (SerialLink link = opener.open()) {
            Trigger.drain(link);
            Trigger.poll(link);
            byte answer = Trigger.poll(link);
            Watchdog watchdog = new Watchdog(time -> staySilent(link, time));
            boolean hasty = watchdog.firesTooSoon();
            boolean fires = watchdog.firesInTime() && !hasty;
            return new BoardCheck.Result(
                    List.of(
                            RigCheck.item(
                                    "robot",
                                    answer == Trigger.READY,
                                    "It answers " + Texts.quoted(Character.toString(answer & 0xFF)) + ".",
                                    "It should answer 'K'. Release its stop, and clear its fault."),
                            RigCheck.item(
                                    "watchdog",
                                    fires,
                                    fires
                                            ? "It reports a time-out when the agent falls silent."
                                            : hasty ? "It fires too soon." : "It is off, or waits longer than 1 s.",
                                    "Set the robot's time-out to between 0.5 and 1 s.")),
                    fires ? Map.of("robot", 0) : Map.of());
        } catch (IOException unreachable) {
            return new BoardCheck.Result(
                    List.of(new RigCheckReport.Item(
                            "robot", false, "The robot cannot be checked: " + Failures.explain(unreachable) + ".")),
                    Map.of());
        }
    }

    private static BoardProbe.Silence staySilent(SerialLink link, Duration time) throws IOException {
        long began = System.nanoTime();
        Trigger.poll(link);
        Threads.sleep(time);
        boolean timedOut = Trigger.poll(link) == Trigger.TIMED_OUT;
        return new BoardProbe.Silence(Duration.ofNanos(System.nanoTime() - began), timedOut);
    }
}
