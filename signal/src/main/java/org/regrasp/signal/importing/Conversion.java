package org.regrasp.signal.importing;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Hand;
import org.regrasp.signal.Software;
import org.regrasp.signal.Texts;
import org.regrasp.signal.exchange.ImportRecord;
import org.regrasp.signal.exchange.RunFolder;
import org.regrasp.signal.feature.CbptSettings;
import org.regrasp.signal.format.BrainVisionWriter;
import org.regrasp.signal.recording.Channel;
import org.regrasp.signal.recording.Event;
import org.regrasp.signal.recording.FrameReader;
import org.regrasp.signal.recording.Recording;
import org.regrasp.signal.recording.Unit;
import org.regrasp.signal.report.Condition;
import org.regrasp.signal.report.Material;
import org.regrasp.signal.report.Montage;

/**
 * Writes a bundle anew as a run folder. Only matched samples and cues are carried over, so no name, date or comment in any format's
 * header can come along.
 */
public final class Conversion {
    public static final long LARGEST_SIGNAL_BYTES = 4L << 30;

    private final Meanings meanings;
    private final BrainVisionWriter writer;
    private final List<Material.Trial> trials = new ArrayList<>();
    private int cuesLost;

    private Conversion(Meanings meanings, BrainVisionWriter writer) {
        this.meanings = meanings;
        this.writer = writer;
    }

    public static ImportRecord write(
            Bundle bundle, Meanings meanings, Hand impaired, CbptSettings cbpt, RunFolder folder) throws IOException {
        BadInputException.require(
                meanings.channels().size() == bundle.channels().size(),
                "The files have changed; match their channels again.");
        List<Recording> files = bundle.recordings();
        Recording first = meanings.renamed(files.getFirst());
        Montage montage = meanings.montage(first);
        long frames = files.stream()
                .mapToLong(file -> meanings.renamed(file).samples())
                .sum();
        BadInputException.require(frames > 0, "The files hold no samples.");
        BadInputException.require(
                frames
                        <= LARGEST_SIGNAL_BYTES
                                / Float.BYTES
                                / montage.channels().size(),
                "The chosen channels would take more than " + Texts.size(LARGEST_SIGNAL_BYTES)
                        + ". Choose fewer, or upload the files one by one.");
        long cues = files.stream()
                .flatMap(file -> file.events().stream())
                .filter(event -> meanings.cues().containsKey(event.label()))
                .count();
        BadInputException.require(
                cues <= Material.MOST_TRIALS,
                "A recording has at most " + Material.MOST_TRIALS + " cues, and these labels give " + cues + ".");
        try (BrainVisionWriter writer =
                new BrainVisionWriter(folder.header(), montage.channels(), unknownUnits(first), first.rate())) {
            Conversion conversion = new Conversion(meanings, writer);
            for (Recording file : files) {
                conversion.append(file, montage.channels());
            }
            ImportRecord record = new ImportRecord(
                    ImportRecord.VERSION,
                    Software.VERSION,
                    files.stream().map(Recording::format).toList(),
                    montage,
                    impaired,
                    cbpt,
                    conversion.trials,
                    conversion.cuesLost);
            folder.writeImport(record);
            return record;
        }
    }

    /** The file's own word for such a unit is free text, and so is not carried over. */
    private static Map<String, String> unknownUnits(Recording recording) {
        return recording.channels().stream()
                .filter(channel -> !channel.unit().equals(Unit.MICROVOLTS))
                .collect(Collectors.toMap(Channel::name, _ -> "n/a"));
    }

    private void append(Recording file, List<String> channels) throws IOException {
        Recording renamed = meanings.renamed(file);
        long start = writer.samples();
        if (start > 0) {
            writer.markGap();
        }
        FrameReader frames = new FrameReader(renamed, channels, FrameReader.USUAL_BLOCK);
        double[] frame = new double[channels.size()];
        while (frames.hasNext()) {
            if (frames.nextFollowsGap()) {
                writer.markGap();
            }
            frames.next(frame);
            writer.append(frame);
        }
        for (Event event : file.events()) {
            Condition condition = meanings.cues().get(event.label());
            if (condition != null) {
                long sample = file.timeline()
                        .sampleAt(event.seconds(), renamed.rate())
                        .orElse(-1);
                if (sample < 0 || sample >= renamed.samples()) {
                    cuesLost++;
                } else {
                    writer.mark(start + sample, "Stimulus", condition.label());
                    trials.add(new Material.Trial(trials.size() + 1, (start + sample) / renamed.rate(), condition));
                }
            }
        }
    }
}
