package org.regrasp.backend.study;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regrasp.backend.access.Role;
import org.regrasp.signal.Keyword;
import org.regrasp.signal.grasp.GraspSettings;

/** Designs to start a study from. */
public enum Template implements Keyword {
    CBPT_PILOT,
    SHAM_CONTROLLED,
    EMPTY;

    private static final int WEEKS = 5;

    @Override
    public String words() {
        return switch (this) {
            case CBPT_PILOT -> "Single-arm CBPT pilot";
            case SHAM_CONTROLLED -> "Two-arm sham-controlled trial";
            case EMPTY -> "Empty study";
        };
    }

    public Protocol protocol(String title) {
        Protocol empty = new Protocol(
                Protocol.VERSION,
                new Protocol.Details(title, "", "", "1", false),
                List.of(),
                new Protocol.Course(WEEKS, 12),
                Randomisation.USUAL,
                Set.of(),
                List.of(),
                List.of(),
                List.of(),
                null,
                Protocol.SafetyClocks.USUAL);
        Arm active = new Arm("cbpt", "CBPT therapy", 1, Arm.Treatment.CBPT_GRASP, GraspSettings.DEFAULT);
        Arm sham = new Arm("sham", "Sham therapy", 1, Arm.Treatment.SHAM_GRASP, GraspSettings.DEFAULT);
        List<Measure> weekly =
                List.of(Measure.standard(Instrument.ARAT, 5.0), Measure.standard(Instrument.GRIP_KG, 6.2));
        return switch (this) {
            case EMPTY -> empty;
            case CBPT_PILOT -> measured(empty.withArms(List.of(active)), weekly, List.of());
            case SHAM_CONTROLLED ->
                measured(
                        empty.withArms(List.of(active, sham)).withBlindedRoles(Set.of(Role.THERAPIST, Role.CLINICIAN)),
                        weekly,
                        List.of(
                                Measure.standard(Instrument.FMA_UE, null),
                                Measure.standard(Instrument.BOX_BLOCK, null)));
        };
    }

    private static Protocol measured(Protocol protocol, List<Measure> weekly, List<Measure> firstAndLast) {
        List<Measure> all =
                Stream.concat(weekly.stream(), firstAndLast.stream()).toList();
        List<Visit> visits = IntStream.rangeClosed(0, WEEKS)
                .mapToObj(week -> {
                    List<String> taken = (week % WEEKS == 0 ? all : weekly)
                            .stream().map(Measure::key).toList();
                    return week == 0
                            ? new Visit("baseline", "Baseline", 0, 14, 0, taken)
                            : new Visit("week-" + week, "Week " + week, 7 * week, 2, 2, taken);
                })
                .toList();
        return protocol.withCriteria(criteria())
                .withOutcomes(
                        all,
                        visits,
                        new Protocol.Primary(
                                Instrument.ARAT.key(), visits.getLast().key()));
    }

    private static List<Criterion> criteria() {
        return List.of(
                new Criterion("age", "Age in years", Criterion.Kind.AGE, 18, 80),
                new Criterion("months", "Months since the stroke", Criterion.Kind.MONTHS_SINCE_STROKE, 6, 36),
                new Criterion("mmse", "MMSE total", Criterion.Kind.MMSE, 21, null),
                yes("disability", "The stroke has left a hand disabled"),
                yes("fits", "The exoskeleton fits the hand"),
                yes("vision", "Sees normally, with glasses if need be"),
                yes("commands", "Follows a command of two parts"),
                yes("seat", "Rises from a low seat without help"),
                yes("piercings", "Will take out any piercings"),
                no("illness", "A progressive or serious illness"),
                no("implants", "A metal or active implant, other than dental"),
                no("claustrophobia", "Claustrophobia"),
                no("pregnancy", "Pregnant or breastfeeding"));
    }

    private static Criterion yes(String key, String label) {
        return new Criterion(key, label, Criterion.Kind.MUST_BE_YES, null, null);
    }

    private static Criterion no(String key, String label) {
        return new Criterion(key, label, Criterion.Kind.MUST_BE_NO, null, null);
    }
}
