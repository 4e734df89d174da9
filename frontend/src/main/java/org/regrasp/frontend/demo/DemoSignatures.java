package org.regrasp.frontend.demo;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.Role;
import org.regrasp.backend.closeout.Locking;
import org.regrasp.backend.outcome.Assessment;
import org.regrasp.backend.outcome.Assessments;
import org.regrasp.backend.outcome.Slot;
import org.regrasp.backend.signature.Meaning;
import org.regrasp.backend.signature.Part;
import org.regrasp.backend.signature.Signing;

/** Signs and locks the first participants' early visits. It leaves the study and every participant open. */
record DemoSignatures(DemoStudy study, Instant now) {
    private static final int PARTICIPANTS = 3;
    private static final int DAY_OF_SIGNING = 37;

    /** After the outcomes have been entered. */
    void signAndLock() {
        for (DemoPerson person : DemoPerson.ALL.subList(0, PARTICIPANTS)) {
            for (String visit : List.of("baseline", "week-1")) {
                DemoClock.at(person.morningOf(DAY_OF_SIGNING, now), () -> sign(person, visit));
                DemoClock.at(
                        person.morningOf(DAY_OF_SIGNING + 1, now),
                        () -> study.service(Locking.class)
                                .lockVisit(
                                        study.user(Role.COORDINATOR),
                                        person.key(),
                                        visit,
                                        "Checked against the simulated source"));
            }
        }
        DemoPerson first = DemoPerson.ALL.getFirst();
        DemoClock.at(first.morningOf(DAY_OF_SIGNING, now), () -> sign(first, "week-2"));
        DemoClock.at(first.morningOf(DAY_OF_SIGNING + 2, now), () -> correctDate(first));
    }

    private void sign(DemoPerson person, String visit) {
        Actor clinician = study.user(Role.CLINICIAN, person.site());

        Signing signing = study.service(Signing.class);
        Signing.Document document = signing.document(
                clinician, DemoStudy.KEY, Part.visit(person.key().code(), visit));
        signing.sign(
                clinician,
                DemoStudy.KEY,
                document.part(),
                document.fingerprint(),
                Meaning.APPROVAL,
                study.passwordOf(clinician));
    }

    /** So that a visitor finds a signature that has lapsed. */
    private void correctDate(DemoPerson person) {
        Actor assessor = study.user(Role.ASSESSOR);
        Assessments assessments = study.service(Assessments.class);
        Assessment grip = assessments.chart(assessor, person.key()).get(new Slot("week-2", "grip_kg"));
        assessments.saveFinal(
                assessor,
                person.key(),
                grip.slot(),
                grip.revision(),
                person.dateOf(grip.visit().day() + 1, now),
                requireNonNull(grip.current().orElseThrow().result()),
                "Measured a day later than was first entered");
    }
}
