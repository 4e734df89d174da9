package org.regrasp.signal.therapy.leftright;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.imagery.CalibrationSummary;
import org.regrasp.signal.therapy.Setup;
import org.regrasp.signal.therapy.Stored;

/** The training runs of the participant's sessions whose test was above chance, the latest first. */
record LeftRightMemory(List<CalibrationSummary> sessions) {
    private static final int VERSION = 1;

    /** Only what this session may start from: after an amendment of the decoder or its electrodes, that may be nothing. */
    static LeftRightMemory of(@Nullable Stored memory, Setup setup) {
        List<CalibrationSummary> all = memory == null
                ? List.of()
                : memory.as(LeftRightMemory.class, VERSION).sessions();
        return new LeftRightMemory(all.stream()
                .filter(session -> session.suits(setup.get(LeftRightSettings.DECODER), TrialSignal.electrodes(setup)))
                .limit(setup.get(LeftRightSettings.EARLIER_SESSIONS))
                .toList());
    }

    Stored storedWith(CalibrationSummary today, int kept) {
        return Stored.of(
                VERSION,
                new LeftRightMemory(Stream.concat(Stream.of(today), sessions.stream())
                        .limit(kept)
                        .toList()));
    }
}
