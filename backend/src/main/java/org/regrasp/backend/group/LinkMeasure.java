package org.regrasp.backend.group;

import org.regrasp.signal.Keyword;
import org.regrasp.signal.analysis.Coupling;

/** What a link of the group's pattern stands for. */
public enum LinkMeasure implements Keyword {
    CMC,
    /**
     * The control for CMC, which grows at every electrode when a muscle merely works harder: −log₁₀ of the p of
     * the band's highest coherence, in task and rest alike.
     * Between independent signals it depends neither on their power nor on the number of trials.
     */
    NORMALISED_CMC,
    IMC;

    @Override
    public String words() {
        return this == NORMALISED_CMC ? "Normalised CMC" : name();
    }

    Coupling coupling() {
        return this == IMC ? Coupling.IMC : Coupling.CMC;
    }
}
