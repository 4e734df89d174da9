package org.regrasp.signal.analysis;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Hand;
import org.regrasp.signal.Texts;
import org.regrasp.signal.feature.Window;
import org.regrasp.signal.filter.Band;
import org.regrasp.signal.recording.Cue;
import org.regrasp.signal.recording.Recording;
import org.regrasp.signal.scalp.Electrodes;
import org.regrasp.signal.spectrum.Bins;
import org.regrasp.signal.spectrum.CrossSpectrum;
import org.regrasp.signal.spectrum.Taper;
import org.regrasp.signal.spectrum.Transform;
import org.regrasp.signal.spectrum.Welch;

/**
 * The share of eight links from the motor cortex that are more coherent over the lesioned hemisphere than over the other.
 *
 * @param links over the lesioned hemisphere, such as "C3/FCz"
 * @param wins for each link, the trials in which the lesioned side was the more coherent
 * @param losses those in which the other side was; a tie is neither
 */
public record CoherenceIndex(
        double index,
        List<String> links,
        List<Integer> wins,
        List<Integer> losses,
        int trials,
        List<LeftOutTrial> leftOut) {
    public static final Window USUAL_WINDOW = new Window(0.5, 2.5);
    public static final Band BAND = new Band(4, 45);
    private static final List<String> LEFT = List.of("C3", "FCz", "Cz", "CPz", "FC3", "CP3", "FT7", "T7", "TP7");

    public static CoherenceIndex of(Recording recording, List<Cue> cues, Hand lesion, Window window) {
        List<String> own = Electrodes.forHand(lesion.other(), LEFT);
        List<String> other = Electrodes.forHand(lesion, LEFT);
        List<String> electrodes =
                Stream.concat(own.stream(), other.stream()).distinct().toList();
        List<String> channels = channelsAt(recording, electrodes);
        CuedRecording.requireBand(recording, channels, BAND);
        Welch welch = new Welch(recording.rate(), 0.5, 0.5, Taper.HANN, BAND.high());
        BadInputException.require(
                window.length(recording.rate()) >= 2 * welch.width() - welch.width() / 2,
                "The coherence index needs a window of at least 0.75 s: within one segment, any two signals are fully coherent");
        int[] wins = new int[own.size() - 1];
        int[] losses = new int[wins.length];
        List<LeftOutTrial> leftOut = new Epochs(recording, channels).atLeastOne(cues, window, (_, epoch) -> {
            List<Transform> transforms = Stream.of(epoch).map(welch::transform).toList();
            double[] ours = strengths(
                    own.stream()
                            .map(name -> transforms.get(electrodes.indexOf(name)))
                            .toList(),
                    welch.hz());
            double[] theirs = strengths(
                    other.stream()
                            .map(name -> transforms.get(electrodes.indexOf(name)))
                            .toList(),
                    welch.hz());
            for (int link = 0; link < wins.length; link++) {
                wins[link] += ours[link] > theirs[link] ? 1 : 0;
                losses[link] += ours[link] < theirs[link] ? 1 : 0;
            }
        });
        List<Integer> won = IntStream.of(wins).boxed().toList();
        List<Integer> lost = IntStream.of(losses).boxed().toList();
        return new CoherenceIndex(
                shareWon(won, lost),
                own.stream().skip(1).map(name -> own.getFirst() + "/" + name).toList(),
                won,
                lost,
                cues.size() - leftOut.size(),
                leftOut);
    }

    /** The index of any counts, such as those of a session's runs added up. */
    public static double shareWon(List<Integer> wins, List<Integer> losses) {
        return IntStream.range(0, wins.size())
                        .filter(link -> wins.get(link) > losses.get(link))
                        .count()
                / (double) wins.size();
    }

    /** A recording may spell T7 as T3. */
    private static List<String> channelsAt(Recording recording, List<String> electrodes) {
        Map<String, String> spelled = new HashMap<>();
        recording
                .channelNames()
                .forEach(name -> Electrodes.find(name).ifPresent(found -> spelled.putIfAbsent(found.name(), name)));
        List<String> missing =
                electrodes.stream().filter(name -> !spelled.containsKey(name)).toList();
        BadInputException.require(
                missing.isEmpty(), "The coherence index needs these electrodes too: " + Texts.listed(missing));
        return electrodes.stream()
                .map(name -> requireNonNull(spelled.get(name)))
                .toList();
    }

    /** Of the first signal with each of the others. */
    private static double[] strengths(List<Transform> signals, double[] hz) {
        return signals.stream()
                .skip(1)
                .map(partner -> CrossSpectrum.of(signals.getFirst(), partner).coherence())
                .mapToDouble(coherence -> Bins.within(hz, BAND)
                        .mapToDouble(bin -> coherence[bin])
                        .average()
                        .orElseThrow())
                .toArray();
    }
}
