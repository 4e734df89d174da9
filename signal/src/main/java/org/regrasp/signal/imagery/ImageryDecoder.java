package org.regrasp.signal.imagery;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Json;

/**
 * A trained decoder, with all that its scores depend on. The package's description shows how to make and use one.
 *
 * @param terms the spatial filters and weights of {@code csp-lda} and {@code auto}
 * @param tangent the reference and weights of {@code tangent}
 * @param centre what is subtracted to make 0 the border between the classes
 * @param centreTrials how many trials the centre is worth when the decoder adapts
 * @param spread the size of a usual score (root mean square, in calibration), by which to scale feedback
 */
public record ImageryDecoder(
        int version,
        DecoderKind kind,
        List<String> channels,
        List<PowerTerm> terms,
        @Nullable TangentSpace tangent,
        double centre,
        int centreTrials,
        double spread,
        List<SpatialPattern> patterns) {
    public static final int VERSION = 1;
    private static final int LONGEST_MEMORY_TRIALS = 20;
    private static final double OUTLIER_SPREADS = 3;

    public ImageryDecoder {
        Json.requireVersion(version, VERSION, "The decoder");
        ImageryStream.requireChannels(channels);
        channels = List.copyOf(channels);
        terms = List.copyOf(terms);
        patterns = List.copyOf(patterns);
        int width = channels.size();
        BadInputException.require(
                kind == DecoderKind.TANGENT
                        ? tangent != null && tangent.fits(width) && terms.isEmpty()
                        : tangent == null && !terms.isEmpty(),
                "The decoder's weights do not fit its kind and channels");
        BadInputException.require(
                terms.stream()
                        .allMatch(term -> term.filter().size() == width
                                && Double.isFinite(term.weight())
                                && (kind.bands().contains(term.band())
                                        || term.band().equals(DecoderKind.BROAD))),
                "The decoder's filters do not fit its bands and channels");
        BadInputException.require(
                Double.isFinite(centre) && Double.isFinite(spread) && spread > 0 && centreTrials >= 0,
                "The decoder's centre must be finite, and its spread above 0");
    }

    /** Positive for the first class. */
    public double score(Epoch window) {
        Epoch epoch = window.seenBy(kind, channels);
        if (tangent != null) {
            return tangent.project(epoch) - centre;
        }
        return (kind == DecoderKind.CSP_LDA ? CspLda.project(terms, epoch) : PowerTerm.sum(terms, epoch)) - centre;
    }

    /** The decoder for the next trial. {@code auto} moves its centre towards the mean of the recent windows, whatever their class. */
    public ImageryDecoder adaptedTo(Epoch window) {
        if (kind != DecoderKind.AUTO) {
            return this;
        }
        int trials = Math.min(centreTrials, LONGEST_MEMORY_TRIALS - 1) + 1;
        double step = Math.clamp(score(window), -OUTLIER_SPREADS * spread, OUTLIER_SPREADS * spread) / trials;
        return new ImageryDecoder(version, kind, channels, terms, tangent, centre + step, trials, spread, patterns);
    }

    static double spreadOf(double[] scores) {
        return Math.max(
                1e-9,
                Math.sqrt(Arrays.stream(scores)
                        .map(score -> score * score)
                        .average()
                        .orElseThrow()));
    }
}
