package org.regrasp.signal.therapy.coherence;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Hand;
import org.regrasp.signal.report.Task;
import org.regrasp.signal.run.RunKind;
import org.regrasp.signal.therapy.Device;
import org.regrasp.signal.therapy.Next;
import org.regrasp.signal.therapy.PastRun;
import org.regrasp.signal.therapy.SessionSoFar;
import org.regrasp.signal.therapy.Setup;

/** The healthy hand's calibration, the impaired hand's, and then feedback runs of each movement in turn. Electrodes shift, so nothing is kept. */
record CoherenceCourse(Setup setup) {
    int plannedRuns() {
        return hands().size() + feedbackRuns();
    }

    Next next(SessionSoFar session) {
        List<PastRun> calibrated = session.completed(RunKind.CALIBRATION);
        List<PastRun> treated = session.completed(RunKind.FEEDBACK);
        double rest = session.completed().isEmpty() ? 0 : setup.get(CoherenceSettings.BREAK);
        if (calibrated.size() < hands().size()) {
            Hand hand = hands().get(calibrated.size());
            Next next = Next.of(new CoherencePlan(hand, List.of()).after(rest));
            return hand == setup.impaired() && setup.device() == Device.EXOSKELETON
                    ? next.telling(
                            false,
                            "Maximal contractions come first",
                            "Free the fingers from the exoskeleton, and strap them in again during the break that follows.")
                    : next;
        } else if (treated.size() >= feedbackRuns()) {
            return Next.DONE;
        } else if (!treated.isEmpty()) {
            List<Decoder> decoders =
                    new ArrayList<>(CoherencePlan.of(treated.getLast().plan()).decoders());
            Collections.rotate(decoders, -1);
            return Next.of(new CoherencePlan(setup.impaired(), decoders).after(rest));
        }
        List<Decoder> decoders = Training.decoders(calibrated.getLast(), movements());
        List<String> warnings =
                decoders.stream().flatMap(decoder -> warnings(decoder).stream()).toList();
        List<String> sentences = new ArrayList<>(warnings);
        decoders.forEach(decoder -> sentences.add(
                decoder.heldOut().label() + ": " + decoder.heldOut().describe() + " EMG power alone: "
                        + decoder.emgAloneHeldOut().correct() + "."));
        return Next.of(new CoherencePlan(setup.impaired(), decoders).after(rest))
                .telling(warnings.isEmpty(), "Calibration", String.join(" ", sentences));
    }

    private List<String> warnings(Decoder decoder) {
        String movement = decoder.movement().keyword();
        List<String> warnings = new ArrayList<>();
        if (decoder.coherence().features().isEmpty()) {
            warnings.add("No feature tells " + movement + " from rest, so it will never be detected.");
        } else if (!decoder.heldOut().aboveChance()) {
            warnings.add("The decoder of " + movement
                    + " was not shown to beat chance, so its rewards may be random, and it moves no device.");
        }
        if (decoder.scale().floor() > setup.get(CoherenceSettings.ANTAGONIST_LIMIT)) {
            warnings.add(Antagonists.antagonistOf(decoder.movement()) + " is weak or does not relax, so its limit in "
                    + movement + " is raised to "
                    + Decimals.fixed(decoder.scale().floor(), 0) + "% of its maximum.");
        }
        return warnings;
    }

    private List<Hand> hands() {
        return setup.get(CoherenceSettings.HEALTHY_HAND)
                ? List.of(setup.impaired().other(), setup.impaired())
                : List.of(setup.impaired());
    }

    private List<Task> movements() {
        return setup.get(CoherenceSettings.TRAINED).tasks();
    }

    private int feedbackRuns() {
        return movements().size() * setup.get(CoherenceSettings.RUNS);
    }
}
