package org.regrasp.agent.station;

import java.util.List;
import java.util.function.Function;
import org.regrasp.agent.device.ForceSensor;
import org.regrasp.agent.rig.Hookup;
import org.regrasp.agent.rig.Rig;
import org.regrasp.agent.rig.SourceChoice;
import org.regrasp.agent.session.SessionParts;
import org.regrasp.agent.source.ReplaySource;
import org.regrasp.agent.source.Source;
import org.regrasp.agent.store.SessionJournal;
import org.regrasp.agent.therapy.Therapy;
import org.regrasp.agent.therapy.grasp.GraspTherapy;
import org.regrasp.agent.therapy.grasp.RecordedCues;
import org.regrasp.agent.therapy.grasp.ShuffledCues;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Hand;
import org.regrasp.signal.Texts;
import org.regrasp.signal.exchange.RunArchive;
import org.regrasp.signal.grasp.GraspLog;
import org.regrasp.signal.grasp.GraspSettings;
import org.regrasp.signal.grasp.GraspSetup;
import org.regrasp.signal.grasp.Intent;
import org.regrasp.signal.run.RunRecord;
import org.regrasp.signal.therapy.Device;

/** Makes the parts of a session of CBPT grasp therapy. */
record GraspAssembly(SessionAssembly assembly, Rig rig) {
    SessionParts assemble(Hookup hookup, List<RunRecord> earlier, Function<Source, SessionJournal.Entry> entryFor) {
        Source source = hookup.source();
        try {
            BadInputException.require(
                    rig.extras().device() == Device.EXOSKELETON,
                    "The CBPT grasp therapy needs the exoskeleton, but this rig has: " + rig.deviceDescription() + ".");
            SessionJournal.Entry entry = entryFor.apply(source);
            Therapy therapy = therapy(hookup, entry);
            requireSameSignal(earlier, therapy, source);
            ForceSensor force = rig.forceSensor(false);
            return new SessionParts(
                    entry,
                    earlier,
                    therapy,
                    source,
                    hookup.controlledBy(therapy.controlChannels()).withForce(force, source),
                    rig.mechanism(),
                    assembly.watchdogPositions(),
                    rig.board(assembly.speed()),
                    assembly.station().store(),
                    assembly.screens(),
                    assembly.clockAfter(earlier, source, entry),
                    SessionParts.Equipment.exoskeleton(force));
        } catch (RuntimeException unsuited) {
            source.close();
            throw unsuited;
        }
    }

    String skippedCues(Source source, GraspSettings settings) {
        int skipped = rig.source() instanceof SourceChoice.Replay replay && source instanceof ReplaySource file
                ? cuesOf(file, replay, settings).skipped()
                : 0;
        return skipped == 0 ? "" : ", without " + Texts.counted(skipped, "cue") + " in a gap or too near the end";
    }

    private Therapy therapy(Hookup hookup, SessionJournal.Entry entry) {
        double rate = hookup.source().format().rate();
        Hand impaired = entry.heading().impairedHand();
        if (rig.source() instanceof SourceChoice.Replay replay && hookup.source() instanceof ReplaySource file) {
            GraspSetup setup = new GraspSetup(
                    entry.settings(),
                    hookup.roles(),
                    rig.notchHz(),
                    List.copyOf(replay.classes().keySet()));
            RecordedCues cues = cuesOf(file, replay, entry.settings());
            return new GraspTherapy(setup, impaired, rate, cues, entry.seed(), entry.shamAgreement());
        }
        GraspSetup setup =
                new GraspSetup(entry.settings(), hookup.roles(), rig.notchHz(), List.of(Intent.LEFT, Intent.RIGHT));
        RunArchive.requireRoomFor(
                entry.settings().longestRunSeconds(),
                rate,
                hookup.roles().channels().size());
        return new GraspTherapy(
                setup,
                impaired,
                rate,
                new ShuffledCues(setup, rate, entry.seed()),
                entry.seed(),
                entry.shamAgreement());
    }

    private static RecordedCues cuesOf(ReplaySource file, SourceChoice.Replay replay, GraspSettings settings) {
        return new RecordedCues(file.recording(), replay.classes(), settings, replay.calibrationTrials());
    }

    private static void requireSameSignal(List<RunRecord> earlier, Therapy therapy, Source source) {
        for (RunRecord run : earlier) {
            BadInputException.require(
                    run.rate() == source.format().rate()
                            && ((GraspLog) run.therapy())
                                    .setup()
                                    .roles()
                                    .channels()
                                    .equals(therapy.channels()),
                    SessionAssembly.SIGNAL_CHANGED);
        }
    }
}
