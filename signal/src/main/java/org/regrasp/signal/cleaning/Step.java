package org.regrasp.signal.cleaning;

import static org.regrasp.signal.BadInputException.require;
import static org.regrasp.signal.Decimals.plain;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Keyword;
import org.regrasp.signal.Texts;
import org.regrasp.signal.recording.ChannelNames;
import org.regrasp.signal.recording.Recording;
import org.regrasp.signal.scalp.Electrodes;

/** One thing done to a recording before it is analysed. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "step")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Step.Filter.class, name = "filter"),
    @JsonSubTypes.Type(value = Step.Notch.class, name = "notch"),
    @JsonSubTypes.Type(value = Step.Resample.class, name = "resample"),
    @JsonSubTypes.Type(value = Step.Interpolate.class, name = "interpolate"),
    @JsonSubTypes.Type(value = Step.CommonAverage.class, name = "common-average"),
    @JsonSubTypes.Type(value = Step.SmallLaplacian.class, name = "small-laplacian"),
    @JsonSubTypes.Type(value = Step.RejectAmplitude.class, name = "reject-amplitude"),
    @JsonSubTypes.Type(value = Step.RejectBursts.class, name = "reject-bursts"),
    @JsonSubTypes.Type(value = Step.Ica.class, name = "ica")
})
public sealed interface Step {
    String describe();

    enum Signals implements Keyword {
        EEG,
        EMG
    }

    /** Keeps what lies between the edges; without one of them it is a low-pass or a high-pass. */
    record Filter(
            Signals signals,
            @Nullable Double lowHz,
            @Nullable Double highHz) implements Step {
        public Filter {
            require(lowHz != null || highHz != null, "A filter needs a lower edge, an upper edge or both");
            if (lowHz != null) {
                requireWithin(lowHz, 0.01, Recording.HIGHEST_RATE / 2, "A filter's lower edge in Hz");
            }
            if (highHz != null) {
                requireWithin(highHz, 0.1, Recording.HIGHEST_RATE / 2, "A filter's upper edge in Hz");
                require(lowHz == null || lowHz < highHz, "A filter's lower edge must lie below its upper edge");
            }
        }

        @Override
        public String describe() {
            if (lowHz != null && highHz != null) {
                return "Filter the " + signals + " to " + plain(lowHz) + "-" + plain(highHz) + " Hz";
            }
            return lowHz != null
                    ? "High-pass the " + signals + " at " + plain(lowHz) + " Hz"
                    : "Low-pass the " + signals + " at " + plain(Objects.requireNonNull(highHz)) + " Hz";
        }
    }

    record Notch(double hz) implements Step {
        public Notch {
            requireWithin(hz, 10, Recording.HIGHEST_RATE / 2, "The notch's frequency in Hz");
        }

        @Override
        public String describe() {
            return "Remove mains hum at " + plain(hz) + " Hz";
        }
    }

    record Resample(double rate) implements Step {
        public Resample {
            requireWithin(rate, 50, Recording.HIGHEST_RATE, "The new sampling rate in Hz");
        }

        @Override
        public String describe() {
            return "Resample to " + plain(rate) + " Hz";
        }
    }

    record Interpolate(List<String> channels) implements Step {
        public Interpolate {
            channels = List.copyOf(channels);
            require(!channels.isEmpty(), "Name at least one channel to interpolate");
            ChannelNames.requireDistinct(Electrodes.spelt(channels));
        }

        @Override
        public String describe() {
            return "Interpolate " + Texts.listed(channels) + " from the other electrodes";
        }
    }

    record CommonAverage() implements Step {
        @Override
        public String describe() {
            return "Re-reference the EEG to the common average";
        }
    }

    record SmallLaplacian() implements Step {
        @Override
        public String describe() {
            return "Re-reference each electrode to its neighbours (small Laplacian)";
        }
    }

    record RejectAmplitude(double microvolts) implements Step {
        public RejectAmplitude {
            requireWithin(microvolts, 1, 1e6, "The amplitude limit in µV");
        }

        @Override
        public String describe() {
            return "Reject stretches where the EEG passes ±" + plain(microvolts) + " µV";
        }
    }

    /** Rejects each second in which more than the share of EEG channels is {@code sds} above its usual amplitude. */
    record RejectBursts(double sds, double shareOfChannels) implements Step {
        public RejectBursts {
            requireWithin(sds, 1, 1000, "The burst limit in SD");
            require(
                    shareOfChannels >= 0 && shareOfChannels < 1,
                    "The share of channels must be at least 0 and below 1, such as 0.25");
        }

        @Override
        public String describe() {
            return "Reject bursts above " + plain(sds) + " SD on more than " + Decimals.percent(shareOfChannels)
                    + " of the EEG channels";
        }
    }

    /** Splits the EEG into independent components, numbered from 1, and removes the rejected ones. */
    record Ica(List<Integer> rejected) implements Step {
        public Ica {
            rejected = rejected.stream().distinct().sorted().toList();
            require(rejected.isEmpty() || rejected.getFirst() >= 1, "Components are numbered from 1");
        }

        @Override
        public String describe() {
            return rejected.isEmpty()
                    ? "Find independent components (ICA) and remove none"
                    : "Remove ICA component" + (rejected.size() == 1 ? " " : "s ")
                            + Texts.listed(
                                    rejected.stream().map(String::valueOf).toList());
        }
    }

    private static void requireWithin(double value, double least, double most, String what) {
        require(
                value >= least && value <= most,
                what + " is " + plain(value) + ", but must be from " + plain(least) + " to " + plain(most));
    }
}
