package org.regrasp.signal.grasp;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.regrasp.signal.feature.CbptSettings;
import org.regrasp.signal.feature.SignalHistory;
import org.regrasp.signal.recording.FrameReader;
import org.regrasp.signal.recording.Recording;
import org.regrasp.signal.run.RunRecord;

/**
 * A run worked out again from its raw signal.
 *
 * @param replayed the station's log with each trial as the replay found it
 * @param unmapped by cue sample, why a trial is missing from the CBPT or the ERD biomarkers
 * @param discrepancies where the station's record differs; empty when the replay confirms it
 */
public record GraspReview(
        GraspLog replayed, List<Biomarker> biomarkers, Map<Long, String> unmapped, List<String> discrepancies) {

    public static GraspReview of(RunRecord run, GraspLog log, Recording recording) {
        GraspSetup setup = log.setup();
        List<String> channels = setup.roles().channels();
        FrameReader frames = new FrameReader(recording, channels, FrameReader.USUAL_BLOCK);
        CbptSettings cbpt = setup.settings().cbpt();
        SignalHistory history =
                new SignalHistory(channels, run.rate(), HandBiomarkers.historySeconds(cbpt), setup.notchHz());
        GraspScorer scorer = new GraspScorer(history, setup, log.decoder());
        List<HandBiomarkers> gatherers = setup.hands().stream()
                .flatMap(
                        hand -> HandBiomarkers.ofEachRhythm(
                                history,
                                hand,
                                setup.roles().eeg(),
                                List.of(setup.roles().emgOf(hand)),
                                cbpt)
                                .stream())
                .toList();

        List<GraspTrial> trials = new ArrayList<>();
        Map<Long, String> unmapped = new LinkedHashMap<>();
        for (GraspTrial recorded : log.trials()) {
            history.advanceTo(gatherers.getFirst().dueAt(recorded.cue()), frames);
            trials.add(scorer.score(recorded.cue(), recorded.intent()));
            for (HandBiomarkers gatherer : gatherers) {
                if (recorded.intent() == Intent.of(gatherer.hand())) {
                    // Where both leave the trial out, CBPT's reason is kept.
                    gatherer.addToErd(recorded.cue()).ifPresent(reason -> unmapped.put(recorded.cue(), reason));
                    gatherer.addToCbpt(recorded.cue()).ifPresent(reason -> unmapped.put(recorded.cue(), reason));
                }
            }
        }
        return new GraspReview(
                new GraspLog(setup, log.decoder(), trials),
                gatherers.stream().flatMap(HandBiomarkers::results).toList(),
                unmapped,
                Discrepancies.between(run, log.trials(), trials, scorer::dueAt));
    }
}
