package org.regrasp.signal.analysis;

import java.util.List;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Texts;

public record LeftOutTrial(double seconds, String label, String reason) {
    public static void requireOneLeft(int cues, List<LeftOutTrial> leftOut) {
        if (leftOut.size() == cues) {
            throw new BadInputException("No trial can be used, of " + cues + ": "
                    + Texts.listed(leftOut.stream()
                            .map(LeftOutTrial::reason)
                            .distinct()
                            .toList()));
        }
    }
}
