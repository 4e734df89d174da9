package org.regrasp.backend.safety;

import java.time.LocalDate;
import java.util.Optional;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.Guard;
import org.regrasp.backend.access.ParticipantKey;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Scope;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.access.Subject;
import org.regrasp.backend.common.Typed;
import org.regrasp.backend.participant.Roll;
import org.regrasp.backend.participant.Stage;
import org.regrasp.backend.participant.Standing;
import org.regrasp.signal.BadInputException;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Enters safety records and revises them. Each method gives the record as it then stands. */
@Service
@Transactional
public class SafetyReporting {
    private final Guard guard;
    private final SafetyRows rows;
    private final Roll roll;

    SafetyReporting(Guard guard, SafetyRows rows, Roll roll) {
        this.guard = guard;
        this.rows = rows;
        this.roll = roll;
    }

    /** Also after a withdrawal, since a site may learn of harm long after it was done. */
    public SafetyFile enter(Actor actor, ParticipantKey key, Facts facts) {
        Subject subject = guard.lockParticipant(actor, key, Permission.REPORT_SAFETY);
        requirePossible(roll.get(subject).standing(), facts);
        return rows.add(actor, subject.studyId(), subject.site(), subject.id(), facts);
    }

    /** A deficiency or deviation that concerns no one participant. */
    public SafetyFile enterAtSite(Actor actor, StudyKey study, String siteCode, Facts facts) {
        Scope scope = guard.study(actor, study, Permission.REPORT_SAFETY);
        Site site = scope.site(siteCode);
        BadInputException.require(
                !(facts instanceof AdverseEvent), "Choose the participant who had the adverse event.");
        return rows.add(actor, scope.studyId(), site, null, facts);
    }

    public SafetyFile correct(Actor actor, StudyKey study, SafetyFile seen, Facts facts, String reason) {
        Editing edit = edit(actor, study, seen, Permission.REPORT_SAFETY);
        Dossier next = edit.dossier().corrected(facts, edit.clocksInForce());
        Facts before = edit.dossier().facts();
        if (before.escalation() != null && before.escalation().easedBy(facts.escalation())) {
            edit.requireJudge();
        }
        if (!facts.narrative().on().equals(before.narrative().on())) {
            Optional.ofNullable(edit.file().participantId())
                    .flatMap(roll::find)
                    .ifPresent(enrolment -> requirePossible(enrolment.standing(), facts));
        }
        return edit.save(Revision.Action.CORRECTED, next, needed(reason));
    }

    public SafetyFile rateAsInvestigator(
            Actor actor, StudyKey study, SafetyFile seen, Causality rating, String reason) {
        Editing edit = edit(actor, study, seen, Permission.JUDGE_AS_INVESTIGATOR);
        Dossier now = edit.dossier();
        return edit.save(
                Revision.Action.RATED,
                now.rated(rating, now.bySponsor()),
                neededIf(now.byInvestigator() != null, reason));
    }

    public SafetyFile rateAsSponsor(Actor actor, StudyKey study, SafetyFile seen, Causality rating, String reason) {
        Editing edit = edit(actor, study, seen, Permission.JUDGE_AS_SPONSOR);
        Dossier now = edit.dossier();
        return edit.save(
                Revision.Action.RATED,
                now.rated(now.byInvestigator(), rating),
                neededIf(now.bySponsor() != null, reason));
    }

    /** A new finding about a serious record starts clocks of its own. */
    public SafetyFile followUp(
            Actor actor, StudyKey study, SafetyFile seen, LocalDate on, String text, boolean newFinding) {
        Editing edit = edit(actor, study, seen, Permission.REPORT_SAFETY);
        Dossier.FollowUp note = new Dossier.FollowUp(edit.file().revisions().size() + 1, on, text, newFinding);
        return edit.save(Revision.Action.FOLLOWED_UP, edit.dossier().followedUp(note), "");
    }

    public SafetyFile retractFollowUp(Actor actor, StudyKey study, SafetyFile seen, int number, String reason) {
        Editing edit = edit(actor, study, seen, Permission.REPORT_SAFETY);
        if (edit.dossier().followUps().stream().anyMatch(note -> note.number() == number && note.newFinding())) {
            edit.requireJudge();
        }
        return edit.save(Revision.Action.NOTE_RETRACTED, edit.dossier().withoutFollowUp(number), needed(reason));
    }

    /** Notes that a report was sent, or with a reason corrects that note. The server itself sends nothing. */
    public SafetyFile recordReport(Actor actor, StudyKey study, SafetyFile seen, Dossier.Notice notice, String reason) {
        Editing edit = edit(actor, study, seen, Permission.REPORT_SAFETY);
        edit.require(notice.duty().recipient().permission());
        BadInputException.require(
                edit.file().deadlines().stream()
                        .anyMatch(deadline -> deadline.duty().equals(notice.duty())),
                edit.file().reference() + " calls for no such report.");
        String why = neededIf(edit.dossier().notice(notice.duty()).isPresent(), reason);
        return edit.save(Revision.Action.REPORTED, edit.dossier().notified(notice), why);
    }

    public SafetyFile retractReport(Actor actor, StudyKey study, SafetyFile seen, Duty duty, String reason) {
        Editing edit = edit(actor, study, seen, Permission.REPORT_SAFETY);
        edit.require(duty.recipient().permission());
        return edit.save(Revision.Action.REPORT_RETRACTED, edit.dossier().withoutNotice(duty), needed(reason));
    }

    /** For a record entered by mistake, twice, or for the wrong participant. */
    public SafetyFile makeVoid(Actor actor, StudyKey study, SafetyFile seen, String reason) {
        Editing edit = edit(actor, study, seen, Permission.REPORT_SAFETY);
        if (edit.dossier().serious()) {
            edit.requireJudge();
        }
        return edit.save(Revision.Action.VOIDED, edit.dossier().madeVoid(), needed(reason));
    }

    private Editing edit(Actor actor, StudyKey study, SafetyFile seen, Permission permission) {
        Scope scope = guard.study(actor, study, permission);
        return new Editing(rows, actor, scope, rows.lock(scope, seen));
    }

    private static void requirePossible(Standing standing, Facts facts) {
        BadInputException.require(
                standing.stage() != Stage.HISTORICAL,
                "A participant with only historical values has no safety records.");
        if (facts instanceof AdverseEvent) {
            LocalDate consent = standing.firstConsentOn()
                    .orElseThrow(() -> new BadInputException(
                            "Adverse events are collected from consent on. Record the participant's consent first."));
            BadInputException.require(
                    !facts.narrative().on().isBefore(consent),
                    "The onset lies before the consent of " + consent
                            + ". If an earlier condition grew worse, enter the day on which it did.");
        }
    }

    private static String needed(String reason) {
        return Typed.text(reason, "A reason for the change");
    }

    private static String neededIf(boolean replacesSomething, String reason) {
        return replacesSomething ? needed(reason) : Typed.optionalText(reason, "The reason");
    }
}
