package org.regrasp.backend.closeout;

import java.util.List;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.safety.SafetyFile;
import org.regrasp.backend.signature.Part;
import org.regrasp.backend.signature.Signature;
import org.regrasp.signal.Keyword;

/**
 * A visit, casebook or safety record with all the signatures that it has had, oldest first.
 *
 * @param ready whether it is time for an approval
 */
public record Signable(Part part, Site site, String title, boolean ready, List<Signature> signatures) {
    public enum State implements Keyword {
        NOT_DUE,
        DUE,
        LAPSED,
        APPROVED
    }

    static Signable of(SafetyFile file, List<Signature> signatures) {
        return new Signable(
                partOf(file),
                file.site(),
                "Safety record " + file.reference(),
                file.dossier().serious(),
                signatures);
    }

    static Part partOf(SafetyFile file) {
        return Part.safetyRecord(file.participant(), file.reference());
    }

    public State state() {
        if (signatures.stream().anyMatch(Signature::approves)) {
            return State.APPROVED;
        }
        boolean lapsed = signatures.stream()
                .anyMatch(old ->
                        signatures.stream().noneMatch(other -> other.holds() && other.meaning() == old.meaning()));
        return lapsed ? State.LAPSED : ready ? State.DUE : State.NOT_DUE;
    }

    public boolean waits() {
        return state() == State.DUE || state() == State.LAPSED;
    }
}
