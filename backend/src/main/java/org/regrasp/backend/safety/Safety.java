package org.regrasp.backend.safety;

import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.Clearance;
import org.regrasp.backend.access.Guard;
import org.regrasp.backend.access.NotFoundException;
import org.regrasp.backend.access.ParticipantKey;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Scope;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.access.Subject;
import org.regrasp.backend.participant.Enrolment;
import org.regrasp.backend.participant.Roll;
import org.regrasp.backend.participant.Stage;
import org.regrasp.signal.Texts;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Reads safety records. They hold no arm, so every reader gets the same. */
@Service
@Transactional(readOnly = true)
public class Safety {
    /**
     * The counts at the reader's sites, without voided records.
     *
     * @param events adverse events, of which some are {@code serious} and some are still {@code open}
     * @param waiting most urgent first
     */
    public record Overview(
            int events,
            int serious,
            int open,
            int deficiencies,
            int draftsWaiting,
            int deviations,
            List<Waiting> waiting) {}

    /** All that one reader may see of a study or a participant; files are newest first. */
    public record Register(Clearance clearance, List<SafetyFile> files, List<Draft> drafts, List<Draft> dismissed) {
        public Overview overview() {
            Stream<Waiting> reviews = drafts.stream()
                    .map(draft -> new Waiting(
                            draft.participant(),
                            null,
                            draft.site(),
                            "Review of the station's faults of " + draft.on(),
                            null,
                            false,
                            Permission.REPORT_SAFETY));
            return new Overview(
                    count(RecordKind.ADVERSE_EVENT, _ -> true),
                    count(RecordKind.ADVERSE_EVENT, Dossier::serious),
                    count(RecordKind.ADVERSE_EVENT, Dossier::ongoing),
                    count(RecordKind.DEVICE_DEFICIENCY, _ -> true),
                    drafts.size(),
                    count(RecordKind.PROTOCOL_DEVIATION, _ -> true),
                    Stream.concat(files.stream().flatMap(file -> file.waiting().stream()), reviews)
                            .sorted(Waiting.URGENT_FIRST)
                            .toList());
        }

        private int count(RecordKind kind, Predicate<Dossier> condition) {
            return (int) files.stream()
                    .map(SafetyFile::dossier)
                    .filter(dossier -> dossier.facts().kind() == kind && !dossier.voided())
                    .filter(condition)
                    .count();
        }
    }

    public record Detail(SafetyFile file, Clearance clearance) {
        /** Whether the reader may revise the record in this capacity. */
        public boolean allows(Permission permission) {
            return !file.dossier().voided()
                    && clearance.may(permission, file.site().id());
        }
    }

    /** A site at which the actor may enter records, and the codes of those whom a record there may concern. */
    public record Place(Site site, LocalDate today, List<String> participants) {}

    private final Guard guard;
    private final SafetyRows rows;
    private final FaultRows faults;
    private final Roll roll;
    private final Clock clock;

    Safety(Guard guard, SafetyRows rows, FaultRows faults, Roll roll, Clock clock) {
        this.guard = guard;
        this.rows = rows;
        this.faults = faults;
        this.roll = roll;
        this.clock = clock;
    }

    public Overview overview(Actor actor, StudyKey study) {
        return ofStudy(actor, study).overview();
    }

    public Register ofStudy(Actor actor, StudyKey study) {
        Scope scope = guard.study(actor, study, Permission.VIEW_SAFETY);
        return register(scope.clearance(), rows.of(scope), faults.of(scope));
    }

    public Register ofParticipant(Actor actor, ParticipantKey key) {
        Subject subject = guard.participant(actor, key, Permission.VIEW_SAFETY);
        List<Draft> drafts = faults.of(subject.scope()).stream()
                .filter(draft -> draft.participantId().equals(subject.id()))
                .toList();
        return register(subject.clearance(), rows.of(subject), drafts);
    }

    public Detail detail(Actor actor, StudyKey study, String reference) {
        Scope scope = guard.study(actor, study, Permission.VIEW_SAFETY);
        return rows.of(scope).stream()
                .filter(file -> file.reference().equalsIgnoreCase(reference.strip()))
                .findFirst()
                .map(file -> new Detail(file, scope.clearance()))
                .orElseThrow(() -> new NotFoundException("Safety record " + Texts.quoted(reference)));
    }

    public List<Place> places(Actor actor, StudyKey study) {
        Scope scope = guard.study(actor, study, Permission.REPORT_SAFETY);
        List<Enrolment> enrolled = roll.of(scope).stream()
                .filter(enrolment -> enrolment.standing().stage() != Stage.HISTORICAL)
                .toList();
        return scope.sites().stream()
                .map(site -> new Place(
                        site,
                        site.today(clock),
                        enrolled.stream()
                                .filter(enrolment -> enrolment.site().equals(site))
                                .map(Enrolment::code)
                                .toList()))
                .toList();
    }

    private static Register register(Clearance clearance, List<SafetyFile> files, List<Draft> drafts) {
        return new Register(
                clearance,
                files,
                drafts.stream().filter(draft -> draft.dismissal() == null).toList(),
                drafts.stream()
                        .filter(draft -> draft.dismissal() != null)
                        .toList()
                        .reversed());
    }
}
