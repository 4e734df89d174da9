package org.regrasp.backend.trace;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.Guard;
import org.regrasp.backend.access.ParticipantKey;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Subject;
import org.regrasp.backend.analysis.Shelf;
import org.regrasp.backend.analysis.StoredRecording;
import org.regrasp.backend.biomarker.BiomarkerFigures;
import org.regrasp.backend.common.Typed;
import org.regrasp.backend.figure.Axis;
import org.regrasp.backend.figure.Figure;
import org.regrasp.backend.figure.Plot;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Texts;
import org.regrasp.signal.viewing.Envelope;
import org.regrasp.signal.viewing.StretchSpectrum;
import org.springframework.stereotype.Service;

/** Unpacking a recording is slow, so nothing here holds a transaction. */
@Service
public class Traces {
    public static final int MOST_CHANNELS_AT_ONCE = 32;

    /** As {@link Envelope#read} takes it, for {@code channels} channels from {@code firstChannel}. */
    public record Stretch(int firstChannel, int channels, long firstSample, int step, int columns) {
        public Stretch {
            Typed.within(channels, 1, MOST_CHANNELS_AT_ONCE, "The number of channels");
            Typed.within(columns, 1, Envelope.MOST_COLUMNS, "The number of columns");
        }
    }

    /** A stretch of one channel, in seconds. */
    public record Span(String channel, double from, double to) {}

    private final Guard guard;
    private final Shelf shelf;
    private final OpenRecordings recordings;

    Traces(Guard guard, Shelf shelf, OpenRecordings recordings) {
        this.guard = guard;
        this.shelf = shelf;
        this.recordings = recordings;
    }

    public Chart chart(Actor actor, ParticipantKey key, UUID recordingId) {
        Subject subject = guard.participant(actor, key, Permission.VIEW_THERAPY);
        Chart chart = recordings.read(shelf.get(subject, recordingId), OpenRecordings.Open::chart);
        return subject.clearance().seesArms() ? chart : chart.forBlindedReader();
    }

    /** Little-endian float32: channel after channel, the low and the high of each column. */
    public byte[] envelope(Actor actor, ParticipantKey key, UUID recordingId, Stretch stretch) {
        return recordings.read(stored(actor, key, recordingId), open -> {
            ByteBuffer bytes = ByteBuffer.allocate(2 * Float.BYTES * stretch.channels() * stretch.columns())
                    .order(ByteOrder.LITTLE_ENDIAN);
            FloatBuffer values = bytes.asFloatBuffer();
            for (int lane = 0; lane < stretch.channels(); lane++) {
                values.put(open.envelope()
                        .read(stretch.firstChannel() + lane, stretch.firstSample(), stretch.step(), stretch.columns()));
            }
            return bytes.array();
        });
    }

    public Figure spectrum(Actor actor, ParticipantKey key, UUID recordingId, Span span) {
        StoredRecording stored = stored(actor, key, recordingId);
        StretchSpectrum spectrum = recordings.read(
                stored, open -> StretchSpectrum.of(open.recording(), span.channel(), span.from(), span.to()));
        List<Plot.Value> values = IntStream.range(1, spectrum.hz().size())
                .mapToObj(bin ->
                        new Plot.Value(spectrum.hz().get(bin), spectrum.power().get(bin)))
                .toList();
        return Plot.figure(
                "Spectrum of " + span.channel() + ", " + Decimals.fixed(span.from(), 1) + " to "
                        + Decimals.fixed(span.to(), 1) + " s",
                Axis.over("Frequency (Hz)", spectrum.hz().stream().mapToDouble(hz -> hz)),
                Axis.logarithmic("Power (µV²/Hz)", values.stream().mapToDouble(Plot.Value::y)),
                List.of(new Plot.Trace(
                        "Mean of " + Texts.counted(spectrum.segments(), "segment") + " of 1 s",
                        Plot.Style.MAIN,
                        values)),
                new BiomarkerFigures(List.of(stored.origin())).mark());
    }

    private StoredRecording stored(Actor actor, ParticipantKey key, UUID recordingId) {
        return shelf.get(guard.participant(actor, key, Permission.VIEW_THERAPY), recordingId);
    }
}
