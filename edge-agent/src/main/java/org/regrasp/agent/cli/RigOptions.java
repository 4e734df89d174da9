package org.regrasp.agent.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.regrasp.agent.amplifier.Amplifiers;
import org.regrasp.agent.rig.Rig;
import org.regrasp.agent.rig.RigKey;
import org.regrasp.agent.rig.RigSettings;
import org.regrasp.signal.Hand;
import org.regrasp.signal.Keyword;
import picocli.CommandLine.Option;

/** The rig file, and the options that take the place of its settings. */
final class RigOptions {
    @Option(
            names = "--rig",
            paramLabel = "FILE",
            description =
                    "The rig file. Default: rig.ini in the station's folder; without one, a simulated patient and the virtual board.")
    private @Nullable Path file;

    @Option(names = "--source", paramLabel = "S", description = "sim, replay:FILE, " + Amplifiers.ADDRESS_FORMS + ".")
    private @Nullable String source;

    @Option(
            names = "--device",
            paramLabel = "D",
            description = "virtual, maestro:PORT, trigger:PORT, trigger:virtual or none.")
    private @Nullable String device;

    @Option(
            names = "--eeg",
            paramLabel = "C3,F3=Ch2",
            description =
                    "The electrodes, with the source's name for each where it differs. Default: all that are named for one.")
    private @Nullable String eeg;

    @Option(
            names = "--emg",
            paramLabel = "right=EMG1",
            split = ",",
            hideParamSyntax = true,
            description = "The EMG channel of the left hand, the right hand, or both.")
    private Map<String, String> emg = new LinkedHashMap<>();

    @Option(names = "--mains", paramLabel = "50|60", description = "The mains frequency, at which hum is filtered out.")
    private @Nullable String mains;

    @Option(
            names = "--classes",
            paramLabel = "right=move,rest=rest",
            description = "Replay: the event labels of two of left, right and rest.")
    private @Nullable String classes;

    @Option(
            names = "--calibration-trials",
            paramLabel = "N",
            description = "Replay: how many trials calibrate. Default: three fifths.")
    private @Nullable String calibrationTrials;

    @Option(names = "--seed", paramLabel = "N", description = "Simulation: the same seed gives the same session.")
    private @Nullable String seed;

    @Option(
            names = "--recovery",
            paramLabel = "0..1",
            description = "Simulation: how far the impaired hand has recovered. Default: 0.5.")
    private @Nullable String recovery;

    @Option(names = "--no-effect", description = "Simulation: neither EEG nor EMG follows the cues.")
    private boolean noEffect;

    @Option(
            names = "--rate",
            paramLabel = "HZ",
            description = "Simulation: the sampling rate. Default: that of the therapy, 512 for CBPT grasp.")
    private @Nullable String rate;

    Rig rig(StationFolder folder) {
        Path usual = folder.path().resolve("rig.ini");
        RigSettings settings = file != null
                ? RigSettings.read(file)
                : Files.exists(usual) ? RigSettings.read(usual) : RigSettings.none();
        emg.forEach((hand, channel) -> settings.override(
                Keyword.parse(Hand.class, hand) == Hand.LEFT ? RigKey.EMG_LEFT : RigKey.EMG_RIGHT, channel, "--emg"));
        return Rig.of(settings.override(RigKey.SOURCE, source, "--source")
                .override(RigKey.DEVICE, device, "--device")
                .override(RigKey.EEG, eeg, "--eeg")
                .override(RigKey.MAINS, mains, "--mains")
                .override(RigKey.CLASSES, classes, "--classes")
                .override(RigKey.CALIBRATION_TRIALS, calibrationTrials, "--calibration-trials")
                .override(RigKey.SEED, seed, "--seed")
                .override(RigKey.RECOVERY, recovery, "--recovery")
                .override(RigKey.EFFECT, noEffect ? "no" : null, "--no-effect")
                .override(RigKey.RATE, rate, "--rate"));
    }
}
