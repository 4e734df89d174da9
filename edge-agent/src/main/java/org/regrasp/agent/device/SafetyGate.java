package org.regrasp.agent.device;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.regrasp.agent.serial.SerialLink;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Texts;
import org.regrasp.signal.run.Fitting;
import org.regrasp.signal.run.HandMove;
import org.regrasp.signal.therapy.Device;

/**
 * The one way to the exoskeleton or robot. It moves the hand only while armed, within the fitted range and speed, and for no
 * longer than the fitted hold. It belongs to the control loop's thread, which must call {@link #tick} all the time.
 */
public final class SafetyGate implements AutoCloseable {
    public static final int LARGEST_JOG = 40;
    private static final int JOG_SPEED = 200;
    private static final long KEEP_ALIVE_NANOS = 50_000_000;
    private static final long RECONNECT_NANOS = 1_000_000_000;
    private static final long STANDSTILL_NANOS = 750_000_000;

    /** Hears of everything that the gate does of its own accord. */
    public interface Listener {
        void tripped(Hazard.Alarm alarm);

        void holdEnded();
    }

    private final Mechanism mechanism;
    private final Map<String, Integer> watchdogPositions;
    private final SerialLink.Opener opener;
    private final LongSupplier nanos;
    private final Listener listener;
    private final Dialect dialect;
    private final Travel travel;
    private BoardConnection board;
    private @Nullable Fitting fitting;
    private Hazard.@Nullable Alarm alarm;
    private String boardTrouble = "it is still connecting";
    private int[] targets;

    /** The fitting of the last armed moment. One that is chosen while disarmed must move nothing. */
    private @Nullable Fitting worn;

    private boolean armed;
    private boolean holding;
    /** Whether the hand has been held in place since it was last fully open. */
    private boolean heldInPlace;

    private boolean switchPressed;
    /** Whether {@link #holdingSince} dates from after the hand was last open or released. */
    private boolean timed;

    private long holdingSince;
    private long keptAliveAt;
    private long connectedAt;

    /** {@code watchdogPositions} come from the rig check, and are empty for a rig that has none. */
    public SafetyGate(
            Mechanism mechanism,
            Map<String, Integer> watchdogPositions,
            SerialLink.Opener opener,
            LongSupplier nanos,
            Listener listener) {
        this(Device.EXOSKELETON, null, mechanism, watchdogPositions, opener, nanos, listener);
    }

    /** Any device but the exoskeleton has a mechanism without servos. {@code forceInput} is the board's channel to read with each keep-alive. */
    public SafetyGate(
            Device device,
            @Nullable Integer forceInput,
            Mechanism mechanism,
            Map<String, Integer> watchdogPositions,
            SerialLink.Opener opener,
            LongSupplier nanos,
            Listener listener) {
        dialect = Dialect.of(device, mechanism, forceInput);
        this.mechanism = mechanism;
        this.watchdogPositions = Map.copyOf(watchdogPositions);
        this.opener = opener;
        this.nanos = nanos;
        this.listener = listener;
        targets = home(mechanism, watchdogPositions);
        travel = new Travel(targets);
        board = new BoardConnection(opener, dialect, new byte[0]);
        connectedAt = nanos.getAsLong();
        keptAliveAt = connectedAt;
    }

    public boolean armed() {
        return armed;
    }

    public Optional<Hazard.Alarm> alarm() {
        return Optional.ofNullable(alarm);
    }

    public Optional<Fitting> fitting() {
        return Optional.ofNullable(fitting);
    }

    /** Where each servo was last told to go, in µs. */
    public List<Integer> targets() {
        return Arrays.stream(targets).boxed().toList();
    }

    /** Why the board does not allow arming now, if it does not. */
    public Optional<String> obstacle() {
        if (!board.ready()) {
            return Optional.of("The " + dialect.name() + " cannot be reached: " + boardTrouble + ".");
        }
        return switchPressed ? Optional.of("The stop switch is pressed, or its wire is broken.") : Optional.empty();
    }

    /** The last reading of the board's force input; -1 without one. */
    public int forceReading() {
        return board.input();
    }

    public boolean connecting() {
        return !board.ready() && board.failure() == null;
    }

    /** Whether commands still wait for the port. A source that runs at full speed must not outrun them. */
    public boolean busy() {
        return board.ready() && !board.allWritten();
    }

    public void arm() {
        tick();
        obstacle().ifPresent(reason -> {
            throw new BadInputException(reason);
        });
        alarm = null;
        armed = true;
        worn = fitting;
        goSafe();
    }

    /** Takes a participant's range. The hand goes to its safe position if the gate is armed. */
    public void fit(Fitting chosen) {
        mechanism.requireSuits(chosen, watchdogPositions);
        fitting = chosen;
        if (armed) {
            worn = chosen;
            goSafe();
        }
    }

    /** Moves one servo a small, slow step to find a range. The fitting so far no longer holds. */
    public void jog(String servoName, int step) {
        watch();
        BadInputException.require(armed, "Press Arm first.");
        BadInputException.require(
                step >= -LARGEST_JOG && step <= LARGEST_JOG, "A step is at most " + LARGEST_JOG + " µs.");
        int index =
                mechanism.servos().stream().map(Mechanism.Servo::name).toList().indexOf(servoName);
        BadInputException.require(index >= 0, "This rig has no servo " + Texts.quoted(servoName) + ".");
        int[] next = targets.clone();
        next[index] += step;
        BadInputException.require(
                mechanism.servos().get(index).reaches(next[index]), "That is the end of the servo's travel.");
        fitting = null;
        worn = null;
        holding = false;
        board.send(command(null, next, Math.min(JOG_SPEED, mechanism.speedLimit())));
    }

    /** Gives false, and moves nothing, unless the gate is armed and fitted. */
    public boolean move(HandMove move) {
        long now = watch();
        Fitting fitted = fitting;
        if (!armed || fitted == null) {
            return false;
        }
        boolean open = !holding && travel.arrived(now) && targets.length > 0;
        heldInPlace &= !open;
        int[] next = new int[targets.length];
        for (int i = 0; i < next.length; i++) {
            Fitting.Range range = fitted.ranges().get(i);
            next[i] = switch (move) {
                case CLOSE -> range.closed();
                case OPEN -> range.open();
                case HOLD ->
                    Math.clamp(
                            Math.round(travel.at(i, now)),
                            Math.min(range.open(), range.closed()),
                            Math.max(range.open(), range.closed()));
            };
        }
        board.send(command(move, next, fitted.speed()));
        heldInPlace |= move == HandMove.HOLD && !open && targets.length > 0;
        // A hand that stops and starts without ever coming open has been held all along.
        if (move != HandMove.OPEN && !holding && !(heldInPlace && timed)) {
            holdingSince = now;
        }
        holding = move == HandMove.CLOSE || (move == HandMove.HOLD && !open);
        timed = holding || (timed && !open);
        return true;
    }

    /** Sends the hand to its safe position without disarming, as between runs. */
    public void rest() {
        if (armed) {
            goSafe();
        }
    }

    /** Sends the hand to its safe position and disarms. The first alarm stays until the gate is armed again. */
    public void trip(Hazard.Alarm cause) {
        boolean news = armed || alarm == null;
        armed = false;
        goSafe();
        if (news) {
            alarm = cause;
            listener.tripped(cause);
        }
    }

    public void tick() {
        long now = watch();
        if (holding && fitting != null && now - holdingSince > fitting.longestHoldSeconds() * 1e9) {
            goSafe();
            listener.holdEnded();
        }
        if (now - keptAliveAt >= KEEP_ALIVE_NANOS) {
            keptAliveAt = now;
            board.keepAlive();
        }
    }

    @Override
    public void close() {
        armed = false;
        goSafe();
        board.close();
    }

    /** Comes before every move too, so that none is sent after the board has reported a reason to stop. */
    private long watch() {
        long now = nanos.getAsLong();
        watchBoard(now);
        // The board would say so only after the next keep-alive, and a move could overtake that.
        if (armed && !watchdogPositions.isEmpty() && now - keptAliveAt > STANDSTILL_NANOS) {
            trip(Hazard.BOARD_ERROR.because("The agent stood still for so long that the " + dialect.name()
                    + "'s watchdog may have released the hand."));
        }
        return now;
    }

    private void watchBoard(long now) {
        int errors = board.takeErrors();
        switchPressed = board.takeSwitchPressed();
        String failure = board.failure();
        if (failure != null) {
            boardTrouble = failure;
            if (armed) {
                trip(Hazard.BOARD_UNREACHABLE.because("The " + dialect.name() + " cannot be reached: " + failure
                        + ". Look at the hand; if it has not been released, switch off the servo power."));
            }
            if (board.everAnswered() || now - connectedAt > RECONNECT_NANOS) {
                reconnect(now);
            }
        } else if (armed && switchPressed) {
            trip(Hazard.STOP_SWITCH.because("The stop switch was pressed."));
        } else if (armed && errors != 0) {
            trip(Hazard.BOARD_ERROR.because(
                    (errors & Maestro.SERIAL_TIME_OUT) != 0
                            ? "The " + dialect.name() + "'s watchdog released the hand, because the agent fell silent."
                            : dialect instanceof Trigger
                                    ? "The robot reports a fault."
                                    : "The servo board reports error bits 0x" + Integer.toHexString(errors) + "."));
        }
    }

    private void reconnect(long now) {
        BoardConnection broken = board;
        connectedAt = now;
        board = new BoardConnection(
                () -> {
                    broken.close();
                    return opener.open();
                },
                dialect,
                release());
    }

    private void goSafe() {
        holding = false;
        heldInPlace = false;
        timed = false;
        board.sendInstead(release());
    }

    private byte[] release() {
        Fitting fitted = worn;
        if (fitted == null) {
            targets = home(mechanism, watchdogPositions);
            travel.head(targets, mechanism.speedLimit(), nanos.getAsLong());
            return dialect.goHome();
        }
        return command(
                null, fitted.ranges().stream().mapToInt(Fitting.Range::safe).toArray(), fitted.speed());
    }

    private byte[] command(@Nullable HandMove kind, int[] next, int speed) {
        targets = next;
        travel.head(next, speed, nanos.getAsLong());
        return dialect.move(kind, next, speed);
    }

    private static int[] home(Mechanism mechanism, Map<String, Integer> watchdogPositions) {
        return mechanism.servos().stream()
                .mapToInt(servo -> watchdogPositions.getOrDefault(servo.name(), servo.open()))
                .toArray();
    }
}
