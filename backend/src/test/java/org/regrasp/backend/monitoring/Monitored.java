package org.regrasp.backend.monitoring;

import java.time.LocalDate;
import java.util.List;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.ParticipantKey;
import org.regrasp.backend.access.Role;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.audit.AuditLog;
import org.regrasp.backend.outcome.Assessments;
import org.regrasp.backend.outcome.Result;
import org.regrasp.backend.outcome.Slot;
import org.regrasp.backend.overview.Task;
import org.regrasp.backend.overview.Worklists;
import org.regrasp.backend.safety.SafetyFile;
import org.regrasp.backend.safety.SafetyReporting;
import org.regrasp.backend.study.Template;
import org.regrasp.backend.testing.AwkwardText;
import org.regrasp.backend.testing.SafetyExamples;
import org.regrasp.backend.testing.TestServer;
import org.regrasp.backend.testing.TestStudy;
import org.regrasp.signal.Hand;

/** A blinded study with one participant, allocated three weeks ago, and short ways to act in it. */
final class Monitored {
    static final Slot BASELINE = new Slot("baseline", "arat");
    static final Slot WEEK_1 = new Slot("week-1", "arat");
    static final Slot WEEK_2 = new Slot("week-2", "arat");
    static final String AWKWARD = AwkwardText.in("%_ \\ :name ? 握力\nsecond line");
    private static final int DAYS_IN = 21;

    final TestStudy study = new TestStudy(TestServer.backend(), Template.SHAM_CONTROLLED);
    final StudyKey key = study.key;
    final ParticipantKey participant = study.allocated(study.north, Hand.RIGHT, DAYS_IN);
    final Actor monitor = study.user(Role.MONITOR, null);
    final Queries queries = study.bean(Queries.class);
    final Assessments assessments = study.bean(Assessments.class);

    Actor user(Role role) {
        return study.user(role, study.north);
    }

    /** Counted from allocation. */
    LocalDate day(int day) {
        return study.today().plusDays((long) day - DAYS_IN);
    }

    Target outcome(Slot slot) {
        return Target.outcome(participant.code(), slot);
    }

    Target enrolment(String step) {
        return new Target(Target.Kind.ENROLMENT, participant.code(), step);
    }

    int revision(Slot slot) {
        return assessments.chart(study.coordinator, participant).get(slot).revision();
    }

    void score(Slot slot, int day, double total) {
        assessments.saveFinal(
                study.coordinator,
                participant,
                slot,
                revision(slot),
                day(day),
                new Result.Total(total),
                "From the source");
    }

    Query raise(Target target, String text) {
        return queries.raise(monitor, key, target, "", null, text);
    }

    Review review(Actor reader) {
        return study.bean(Reviews.class).ofParticipant(reader, participant);
    }

    List<Query> all() {
        return review(monitor).queries();
    }

    SafetyFile event() {
        return study.bean(SafetyReporting.class)
                .enter(study.coordinator, participant, SafetyExamples.minorEvent("Headache", study.today()));
    }

    /** Oldest first. */
    List<AuditLog.Entry> trail(String action) {
        return study.bean(AuditLog.class)
                .ofStudy(study.coordinator, key, action, Long.MAX_VALUE)
                .reversed();
    }

    List<String> tasks(Actor reader) {
        return study.bean(Worklists.class).of(reader, key).stream()
                .filter(task -> task.place() == Task.Place.QUERIES)
                .map(Task::text)
                .toList();
    }
}
