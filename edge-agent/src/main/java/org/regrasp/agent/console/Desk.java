package org.regrasp.agent.console;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.regrasp.agent.device.Hazard;
import org.regrasp.agent.rig.Rig;
import org.regrasp.agent.session.ControlLoop;
import org.regrasp.agent.session.Phase;
import org.regrasp.agent.session.Session;
import org.regrasp.agent.session.SessionParts;
import org.regrasp.agent.station.Enrolment;
import org.regrasp.agent.station.SessionAssembly;
import org.regrasp.agent.station.Station;
import org.regrasp.agent.store.Remarks;
import org.regrasp.agent.store.SessionJournal;
import org.regrasp.agent.therapy.Screen;
import org.regrasp.agent.uplink.SignIns;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.exchange.StationApi;
import org.regrasp.signal.run.Fitting;
import org.regrasp.signal.run.Origin;
import org.regrasp.signal.run.SessionHeading;

/** The session that a therapist leads, from choosing the participant to the closing report. */
final class Desk implements AutoCloseable {
    private static final Duration CONTINUABLE_FOR = Duration.ofHours(12);

    private final SessionAssembly assembly;
    private final Station station;
    private final SignIns signIns;
    private final ParticipantScreen screen;
    private volatile @Nullable Open open;
    private boolean closed;

    /** {@code lastFitting} is from the participant's previous session at this station. */
    record Open(
            ControlLoop loop, SessionParts parts, @Nullable Fitting lastFitting) {
        boolean ledBy(StationApi.Therapist therapist) {
            return therapist.username().equals(parts.heading().therapist());
        }
    }

    Desk(SessionAssembly assembly, SignIns signIns, ParticipantScreen screen) {
        this.assembly = assembly;
        this.signIns = signIns;
        this.screen = screen;
        station = assembly.station();
    }

    Optional<Open> open() {
        return Optional.ofNullable(open);
    }

    /** Takes no lock, so that nothing can delay it. */
    void stop(Hazard.Alarm alarm) {
        open().ifPresent(session -> session.loop().stop(alarm));
    }

    void heartbeat(StationApi.Therapist therapist) {
        open().filter(session -> session.ledBy(therapist)).ifPresent(session -> {
            session.loop().consoleSeen();
            if (screen.missed()) {
                session.loop().tell(Desk::stopRunWithoutScreen);
            }
        });
    }

    List<Enrolment> participantsOf(StationApi.Therapist therapist) {
        List<String> studies = signIns.requireListed(therapist.username(), therapist.passwordStamp())
                .studies();
        return Enrolment.allOf(station.uplink().validRoster()).stream()
                .filter(enrolment -> studies.contains(enrolment.study().code()))
                .toList();
    }

    synchronized void begin(StationApi.Therapist therapist, String study, String participant, boolean noHand) {
        requireFreeRig(noHand);
        BadInputException.require(
                station.store().journal().entry().isEmpty(), "Continue or close the unfinished session first.");
        Enrolment enrolment =
                station.findDue(study, participant, assembly.rig().source().origin());
        BadInputException.require(
                participantsOf(therapist).contains(enrolment),
                "You are not a therapist of study " + enrolment.study().code() + ".");

        Fitting last = lastFitting(enrolment.participant().id());
        start(assembly.begin(enrolment, SessionAssembly.Occasion.now(station.clock(), therapist.username())), last);
    }

    Optional<String> whyNotContinuable(StationApi.Therapist therapist, SessionJournal.Entry entry) {
        SessionHeading heading = entry.heading();
        if (!therapist.username().equals(heading.therapist())) {
            return Optional.of("Only the therapist who began a session can continue it.");
        } else if (station.clock().instant().isAfter(heading.startedAt().plus(CONTINUABLE_FOR))) {
            return Optional.of("It began more than " + CONTINUABLE_FOR.toHours() + " hours ago.");
        } else if (participantsOf(therapist).stream()
                .noneMatch(listed -> listed.participant().id().equals(heading.participantId()))) {
            return Optional.of("This participant is no longer in therapy.");
        }
        return assembly.whyNotContinuable(entry);
    }

    synchronized void continueSession(StationApi.Therapist therapist, boolean noHand) throws IOException {
        requireFreeRig(noHand);
        SessionJournal.Entry entry = entryFor(therapist);
        whyNotContinuable(therapist, entry).ifPresent(Desk::refuse);

        Fitting last = lastFitting(entry.heading().participantId());
        start(assembly.resume(entry), last);
    }

    void lead(StationApi.Therapist therapist, Consumer<Session> command) {
        Open session = requireOpen();
        BadInputException.require(
                session.ledBy(therapist),
                "This session is led by " + session.parts().heading().therapist() + ". You can only end it.");
        session.loop().consoleSeen();
        session.loop().tell(command);
    }

    void leadWithScreen(StationApi.Therapist therapist, Consumer<Session> command) {
        BadInputException.require(!screen.missed(), "Open the participant's screen first, and keep it in view.");
        lead(therapist, command);
    }

    void end(StationApi.Therapist therapist) {
        Open session = requireOpen();
        requireMayClose(therapist, session.parts().heading());
        session.loop().tell(Session::end);
    }

    synchronized void keepRemarks(StationApi.Therapist therapist, Remarks remarks) {
        SessionJournal.Entry entry = entryFor(therapist);
        station.store().journal().keepRemarks(entry.report(remarks));
    }

    /** Sends the session's report on its way, whether the session has just ended or was left unfinished. */
    synchronized void finish(StationApi.Therapist therapist, Remarks remarks) throws IOException {
        Open session = open;
        if (session != null) {
            requireMayClose(therapist, session.parts().heading());
            BadInputException.require(
                    session.loop().call(Session::status).phase() == Phase.ENDED, "End the session first.");
            session.loop().close();
            BadInputException.require(
                    session.loop().outcome().isDone(), "The runs are still being saved. Try again in a moment.");
        }
        SessionJournal.Entry entry = entryFor(therapist);
        station.store().closeSession(entry.report(remarks), station.clock().instant());
        open = null;
        screen.channel().show(Screen.of(Screen.Kind.WAITING));
    }

    @Override
    public void close() {
        open().ifPresent(session -> session.loop().close());
        synchronized (this) {
            closed = true;
            open().ifPresent(session -> session.loop().close());
        }
    }

    private static void stopRunWithoutScreen(Session session) {
        if (session.status().phase() == Phase.RUNNING) {
            session.trip(Hazard.CONSOLE_CLOSED.because("The participant's screen was closed or covered."));
        }
    }

    private @Nullable Fitting lastFitting(UUID participant) {
        Rig rig = assembly.rig();
        return station.store()
                .lastFitting(participant, rig.source().origin(), rig.deviceDescription())
                .orElse(null);
    }

    private void start(SessionParts parts, @Nullable Fitting last) {
        open = new Open(ControlLoop.attended(parts), parts, last);
    }

    private void requireFreeRig(boolean noHand) {
        BadInputException.require(!closed, "The agent is shutting down.");
        BadInputException.require(open == null, "A session is already open.");
        Rig rig = assembly.rig();
        station.whyUnfitForAHand(rig).ifPresent(Desk::refuse);
        BadInputException.require(
                noHand || !rig.hasRealDevice() || rig.source().origin() == Origin.LIVE,
                "This signal is not the participant's own, and would move a real device. Confirm that no hand is in it.");
    }

    private SessionJournal.Entry entryFor(StationApi.Therapist therapist) {
        SessionJournal.Entry entry = station.store()
                .journal()
                .entry()
                .or(() -> open().map(session -> session.parts().entry()))
                .orElseThrow(() -> new BadInputException("No session is open."));
        requireMayClose(therapist, entry.heading());
        return entry;
    }

    static boolean mayClose(StationApi.Therapist therapist, SessionHeading heading) {
        return therapist.studies().contains(heading.study())
                || therapist.username().equals(heading.therapist());
    }

    private static void requireMayClose(StationApi.Therapist therapist, SessionHeading heading) {
        BadInputException.require(
                mayClose(therapist, heading),
                "Only a therapist of study " + heading.study() + " can close this session.");
    }

    private Open requireOpen() {
        return open().orElseThrow(() -> new BadInputException("No session is open."));
    }

    private static void refuse(String reason) {
        throw new BadInputException(reason);
    }
}
