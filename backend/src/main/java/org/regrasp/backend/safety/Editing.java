package org.regrasp.backend.safety;

import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.DeniedException;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Scope;
import org.regrasp.backend.study.Protocol;

/** A record in the hands of one editor, who has seen its newest revision, until the transaction ends. */
record Editing(SafetyRows rows, Actor actor, Scope scope, SafetyFile file) {
    Dossier dossier() {
        return file.dossier();
    }

    Protocol.SafetyClocks clocksInForce() {
        return rows.protocolAt(scope.studyId(), file.site()).protocol().clocks();
    }

    void require(Permission permission) {
        if (!may(permission)) {
            throw permission.denial();
        }
    }

    /** Anyone who reports may start a clock, but stopping one takes a judgement, and the sponsor may not overrule a doctor's. */
    void requireJudge() {
        boolean event = file.facts() instanceof AdverseEvent;
        if (!may(Permission.JUDGE_AS_INVESTIGATOR) && (event || !may(Permission.JUDGE_AS_SPONSOR))) {
            throw new DeniedException("This would stop a reporting clock or put it off. Ask a clinician"
                    + (event ? "" : " or coordinator") + " to do it.");
        }
    }

    SafetyFile save(Revision.Action action, Dossier next, String reason) {
        return rows.revise(actor, scope.studyId(), file, action, next, reason);
    }

    private boolean may(Permission permission) {
        return scope.clearance().may(permission, file.site().id());
    }
}
