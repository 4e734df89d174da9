package org.regrasp.backend.participant;

import static java.util.Objects.requireNonNull;

import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.Guard;
import org.regrasp.backend.access.ParticipantKey;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Scope;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.access.Subject;
import org.regrasp.backend.lock.Lock;
import org.regrasp.backend.lock.Locks;
import org.regrasp.backend.study.Criterion;
import org.regrasp.backend.study.Protocol;
import org.regrasp.backend.study.Protocols;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Lists and shows participants. */
@Service
@Transactional(readOnly = true)
public class Participants {
    /** {@code note} is what stands in the way, or why they were excluded. */
    public record Summary(
            String code,
            String site,
            Stage stage,
            LocalDate screenedOn,
            @Nullable LocalDate allocatedOn,
            String note) {}

    /** {@code consentVersion} is the form in force at the participant's site. */
    public record Detail(
            Subject subject,
            Enrolment enrolment,
            Eligibility eligibility,
            String consentVersion,
            boolean needsReconsent,
            LocalDate today) {}

    /** What the screening form asks at one site. */
    public record ScreeningForm(Site site, List<Criterion> criteria, String suggestedCode, LocalDate today) {}

    private final JdbcClient db;
    private final Guard guard;
    private final Roll roll;
    private final Protocols protocols;
    private final Locks locks;
    private final Clock clock;

    Participants(JdbcClient db, Guard guard, Roll roll, Protocols protocols, Locks locks, Clock clock) {
        this.db = db;
        this.guard = guard;
        this.roll = roll;
        this.protocols = protocols;
        this.locks = locks;
        this.clock = clock;
    }

    public List<Summary> list(Actor actor, StudyKey study) {
        Scope scope = guard.study(actor, study, Permission.VIEW_PARTICIPANTS);
        Map<UUID, Protocols.Version> inForce = protocols.bySite(scope.studyId());
        return roll.of(scope).stream()
                .map(enrolment -> summary(
                        enrolment,
                        requireNonNull(inForce.get(enrolment.site().id())).protocol()))
                .toList();
    }

    public Detail detail(Actor actor, ParticipantKey key) {
        Subject subject = guard.participant(actor, key, Permission.VIEW_PARTICIPANTS);
        Enrolment enrolment = roll.get(subject).seenWith(subject.clearance());
        Protocol inForce = protocols.inForce(subject.studyId(), subject.site()).protocol();
        Protocol judgedUnder = enrolment.history().stream()
                .filter(entry -> entry.retraction() == null
                        && (entry.step() instanceof Step.Allocated || entry.step() instanceof Step.Excluded))
                .findFirst()
                .map(entry -> protocols
                        .numbered(subject.studyId(), entry.protocolVersion())
                        .protocol())
                .orElse(inForce);
        return new Detail(
                subject,
                enrolment,
                Eligibility.of(judgedUnder, enrolment.standing()),
                inForce.details().consentVersion(),
                enrolment.standing().needsReconsent(inForce),
                subject.site().today(clock));
    }

    /** What to tell someone whom the participant's lock or the study's stops; empty while both are open. */
    public Optional<String> whyLocked(Actor actor, ParticipantKey key) {
        return locks.over(guard.participant(actor, key, Permission.VIEW_PARTICIPANTS))
                .map(Lock::explanation);
    }

    /** One for each of the actor's sites that has a protocol. */
    public List<ScreeningForm> screeningForms(Actor actor, StudyKey study) {
        Scope scope = guard.study(actor, study, Permission.ENROL);
        Map<UUID, Protocols.Version> inForce = protocols.bySite(scope.studyId());
        return scope.sites().stream()
                .flatMap(site -> Stream.ofNullable(inForce.get(site.id()))
                        .map(version -> new ScreeningForm(
                                site, version.protocol().criteria(), nextCode(scope, site), site.today(clock))))
                .toList();
    }

    private String nextCode(Scope scope, Site site) {
        String prefix = site.code() + "-";
        int highest = db
                .sql(
                        "select substr(code, ?) from participant where study_id = ? and starts_with(lower(code), lower(?))")
                .params(prefix.length() + 1, scope.studyId(), prefix)
                .query((row, _) -> row.getString(1))
                .list()
                .stream()
                .filter(rest -> rest.matches("\\d{1,8}"))
                .mapToInt(Integer::parseInt)
                .max()
                .orElse(0);
        return prefix + String.format(Locale.ROOT, "%03d", highest + 1);
    }

    private static Summary summary(Enrolment enrolment, Protocol inForce) {
        Standing standing = enrolment.standing();
        List<String> failed = standing.allocatedOn().isPresent()
                ? List.of()
                : Eligibility.of(inForce, standing).failed();
        String note = standing.latest(Step.Excluded.class)
                .map(dated ->
                        (dated.step().cause().words() + ". " + dated.step().reason()).strip())
                .orElse(
                        standing.needsReconsent(inForce)
                                ? "Needs to consent again"
                                : failed.isEmpty() ? "" : "Not met: " + String.join("; ", failed));
        return new Summary(
                enrolment.code(),
                enrolment.site().code(),
                standing.stage(),
                standing.steps().getFirst().on(),
                standing.allocatedOn().orElse(null),
                note);
    }
}
