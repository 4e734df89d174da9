package org.regrasp.agent.station;

import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.regrasp.agent.rig.Hookup;
import org.regrasp.agent.rig.Rig;
import org.regrasp.agent.rig.SourceChoice;
import org.regrasp.agent.session.ScreenChannel;
import org.regrasp.agent.session.SessionParts;
import org.regrasp.agent.simulation.SimulatedSource;
import org.regrasp.agent.source.Source;
import org.regrasp.agent.source.Speed;
import org.regrasp.agent.store.SessionJournal;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.exchange.RigCheckReport;
import org.regrasp.signal.exchange.StationApi;
import org.regrasp.signal.run.Origin;
import org.regrasp.signal.run.RunRecord;
import org.regrasp.signal.run.SessionHeading;
import org.regrasp.signal.therapy.Prescription;

/** Makes the parts of a session on one rig. The control loop that is given them closes the source. */
public record SessionAssembly(Station station, Rig rig, Speed speed, ScreenChannel screens) {
    static final String SIGNAL_CHANGED =
            "The amplifier's rate or channels have changed since the session began. Set them back, or close the session.";
    private static final long LARGEST_SEED = 1L << 31;

    /** What sets one session apart from another with the same participant. */
    public record Occasion(
            UUID id, Instant startedAt, @Nullable String therapist) {
        public static Occasion now(Clock clock, @Nullable String therapist) {
            return new Occasion(UUID.randomUUID(), clock.instant().truncatedTo(ChronoUnit.MILLIS), therapist);
        }
    }

    public SessionParts begin(Enrolment enrolment, Occasion occasion) {
        StationApi.Roster.Participant participant = enrolment.participant();
        String site = station.uplink().requireIdentity().site();
        long seed = seedOf(occasion);
        Prescription prescription = participant.prescription() == null
                ? null
                : participant.prescription().checked();
        Function<Source, SessionJournal.Entry> opening = source -> SessionJournal.Entry.opening(
                        new SessionHeading(
                                occasion.id(),
                                occasion.startedAt(),
                                enrolment.study().code(),
                                site,
                                participant.code(),
                                participant.id(),
                                participant.impairedHand(),
                                source.origin(),
                                source.description() + grasp().skippedCues(source, participant.therapy()),
                                prescription == null
                                                || prescription
                                                        .kind()
                                                        .needs(prescription, participant.impairedHand())
                                                        .devices()
                                                        .contains(rig.extras().device())
                                        ? rig.deviceDescription()
                                        : "No device",
                                occasion.therapist(),
                                station.passedCheck(rig).map(RigCheckReport::id).orElse(null)),
                        rig.digest(),
                        participant.therapy(),
                        seed)
                .withSham(participant.shamAgreement());
        if (prescription == null) {
            return grasp().assemble(Hookup.open(rig, speed, participant.impairedHand(), seed), List.of(), opening);
        }
        return new PrescribedAssembly(this, prescription)
                .assemble(
                        participant.impairedHand(),
                        seed,
                        List.of(),
                        opening.andThen(entry -> entry.with(new SessionJournal.Entry.Prescribed(
                                prescription,
                                station.store()
                                        .memory(entry.heading(), prescription.therapy())
                                        .orElse(null)))));
    }

    /** Why a session that was cut short cannot go on with this rig, if it cannot. */
    public Optional<String> whyNotContinuable(SessionJournal.Entry entry) {
        if (entry.heading().origin() == Origin.REPLAYED) {
            return Optional.of("A replay cannot be taken up in the middle of its file.");
        }
        return entry.rig().equals(rig.digest())
                ? Optional.empty()
                : Optional.of("The rig's settings have changed since the session began.");
    }

    public SessionParts resume(SessionJournal.Entry entry) throws IOException {
        whyNotContinuable(entry).ifPresent(reason -> {
            throw new BadInputException(reason);
        });
        List<RunRecord> earlier = station.store().journal().runs();
        if (entry.prescribed() != null) {
            return new PrescribedAssembly(
                            this, entry.prescribed().prescription().checked())
                    .assemble(entry.heading().impairedHand(), entry.seed(), earlier, _ -> entry);
        }
        return grasp().assemble(
                        Hookup.open(rig, speed, entry.heading().impairedHand(), entry.seed()), earlier, _ -> entry);
    }

    Map<String, Integer> watchdogPositions() {
        return station.passedCheck(rig).map(RigCheckReport::watchdogPositions).orElse(Map.of());
    }

    /** Moves a simulated patient on past the earlier runs, and gives the session's clock. */
    Clock clockAfter(List<RunRecord> earlier, Source source, SessionJournal.Entry entry) {
        if (source instanceof SimulatedSource patient) {
            patient.skip(earlier.stream().mapToLong(RunRecord::samples).sum());
            if (backdated(entry)) {
                return patient.clockFrom(entry.heading().startedAt());
            }
        }
        return station.clock();
    }

    private GraspAssembly grasp() {
        return new GraspAssembly(this, rig);
    }

    /** A planned session's id is made from its start, and its clock runs on from there by the samples. */
    private static boolean backdated(SessionJournal.Entry entry) {
        return entry.heading()
                .id()
                .equals(SimulationPlan.sessionId(
                        entry.heading().participantId(), entry.heading().startedAt()));
    }

    /** A replay, and a simulated patient with a seed, give the same result every time. */
    private long seedOf(Occasion occasion) {
        if (rig.source() instanceof SourceChoice.Simulated patient && patient.seed() != null) {
            return patient.seed();
        }
        return rig.source().origin() == Origin.REPLAYED
                ? 1
                : Math.floorMod(occasion.id().getLeastSignificantBits(), LARGEST_SEED);
    }
}
