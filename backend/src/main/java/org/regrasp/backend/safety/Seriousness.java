package org.regrasp.backend.safety;

import org.regrasp.signal.Keyword;

/** What makes an adverse event serious. */
public enum Seriousness implements Keyword {
    DEATH("Death"),
    LIFE_THREATENING("Life-threatening illness or injury"),
    PERMANENT_IMPAIRMENT("Permanent impairment"),
    HOSPITALISATION("Hospital admission, or a longer stay"),
    INTERVENTION("Intervention to prevent a threat to life or permanent impairment"),
    CHRONIC_DISEASE("Chronic disease"),
    FOETAL_HARM("Foetal distress or death, or a birth defect");

    private final String words;

    Seriousness(String words) {
        this.words = words;
    }

    @Override
    public String words() {
        return words;
    }
}
