package org.regrasp.signal.imagery;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Json;
import org.regrasp.signal.Texts;
import org.regrasp.signal.filter.Band;
import org.regrasp.signal.recording.ChannelNames;

/**
 * A session's calibration in a size that does not grow with its length: each class as a few averages of successive windows.
 * A later decoder counts each average as one trial, so today's trials soon outweigh it.
 */
public record CalibrationSummary(int version, DecoderKind kind, List<String> channels, List<Average> averages) {
    public static final int VERSION = 1;
    private static final int AVERAGES_PER_CLASS = 8;

    /**
     * The mean of successive windows of one class.
     *
     * @param samples the length of one of the windows
     * @param covariances Base64 of big-endian float32: for each of the kind's bands, the lower triangle by rows, in µV²
     */
    public record Average(boolean firstClass, int windows, int samples, String covariances) {}

    public CalibrationSummary {
        Json.requireVersion(version, VERSION, "The calibration");
        ImageryStream.requireChannels(channels);
        channels = List.copyOf(channels);
        averages = List.copyOf(averages);
        for (Average average : averages) {
            decode(average, kind, channels);
        }
    }

    /** Those of today's channels that this summary holds. A decoder that starts from it can use no others. */
    public List<String> shared(List<String> today) {
        List<String> held = channels.stream().map(ChannelNames::key).toList();
        return today.stream()
                .filter(name -> held.contains(ChannelNames.key(name)))
                .toList();
    }

    /** Whether a decoder of this kind and these channels can start from it. */
    public boolean suits(DecoderKind decoder, List<String> today) {
        return kind.bands().equals(decoder.bands()) && shared(today).equals(today);
    }

    static CalibrationSummary of(DecoderKind kind, List<String> channels, List<Example> examples) {
        List<Average> averages = new ArrayList<>();
        for (boolean first : List.of(true, false)) {
            List<Example> all = Example.ofClass(examples, first);
            int parts = Math.min(AVERAGES_PER_CLASS, all.size());
            for (int part = 0; part < parts; part++) {
                averages.add(average(kind, all.subList(part * all.size() / parts, (part + 1) * all.size() / parts)));
            }
        }
        return new CalibrationSummary(VERSION, kind, channels, averages);
    }

    List<LabelledEpoch> epochs(DecoderKind decoder, List<String> today) {
        BadInputException.require(
                kind.bands().equals(decoder.bands()),
                "An earlier session was calibrated for " + kind.keyword() + ", so " + decoder.keyword()
                        + " cannot start from it");
        List<String> lacking = new ArrayList<>(today);
        lacking.removeAll(shared(today));
        if (!lacking.isEmpty()) {
            throw new BadInputException("An earlier session was calibrated without " + Texts.listed(lacking)
                    + "; leave out those channels, or calibrate without that session");
        }
        return averages.stream()
                .map(average -> new LabelledEpoch(decode(average, kind, channels), average.firstClass()))
                .toList();
    }

    /** Each window is first brought to their geometric mean power, or one artefact would be the whole average. */
    private static Average average(DecoderKind kind, List<Example> part) {
        Example one = part.getFirst();
        ByteBuffer bytes = ByteBuffer.allocate(
                Float.BYTES * kind.bands().size() * Triangles.size(one.epoch().channelCount()));
        for (Band band : kind.bands()) {
            double level = Math.exp(part.stream()
                    .mapToDouble(
                            example -> Math.log(example.epoch().covariance(band).trace()))
                    .average()
                    .orElseThrow());
            for (double value : Triangles.pack(Example.mean(part, epoch -> CspLda.unitTrace(epoch.covariance(band))))) {
                bytes.putFloat((float) (level * value));
            }
        }
        return new Average(
                one.firstClass(),
                part.size(),
                one.epoch().samples(),
                Base64.getEncoder().encodeToString(bytes.array()));
    }

    private static Epoch decode(Average average, DecoderKind kind, List<String> channels) {
        double[][] triangles = new double[kind.bands().size()][Triangles.size(channels.size())];
        FloatBuffer values;
        try {
            values = ByteBuffer.wrap(Base64.getDecoder().decode(average.covariances()))
                    .asFloatBuffer();
        } catch (IllegalArgumentException notBase64) {
            throw new BadInputException("A calibration's covariances are not Base64", notBase64);
        }
        BadInputException.require(
                values.remaining() == triangles.length * triangles[0].length && average.samples() >= 2,
                "A calibration's covariances do not fit its channels");
        for (double[] triangle : triangles) {
            Arrays.setAll(triangle, _ -> values.get());
            BadInputException.require(
                    Arrays.stream(triangle).allMatch(Double::isFinite)
                            && IntStream.range(0, channels.size()).allMatch(i -> triangle[Triangles.index(i, i)] > 0),
                    "A calibration's covariances must be finite, with positive variances");
        }
        return new Epoch(kind.bands(), channels, average.samples(), triangles);
    }
}
