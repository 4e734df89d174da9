package org.regrasp.backend.signature;

import org.regrasp.signal.Keyword;

/** What a signer declares. Only an approval settles a signature that is due. */
public enum Meaning implements Keyword {
    APPROVAL("I have checked this content, and I approve it as complete and accurate."),
    REVIEW("I have reviewed this content.");

    private final String statement;

    Meaning(String statement) {
        this.statement = statement;
    }

    public String statement() {
        return statement;
    }
}
