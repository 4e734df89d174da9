package org.regrasp.backend.result;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regrasp.backend.participant.Baseline;
import org.regrasp.backend.study.Arm;
import org.regrasp.backend.study.Field;
import org.regrasp.backend.study.Measure;
import org.regrasp.signal.Hand;
import org.regrasp.signal.Keyword;

/**
 * A way to divide participants.
 *
 * @param levels in the order in which they are shown
 * @param references the same, with those first that others are compared against
 */
record Grouping(
        String key,
        String name,
        List<String> levels,
        List<String> references,
        Function<Person, Optional<String>> levelOf) {
    static final String ARM = "arm";
    private static final String HISTORICAL = "Historical participants";

    record Group(String name, List<Person> people) {}

    /** The arm first; then whatever else is known of someone. */
    static List<Grouping> of(Cohort cohort) {
        Stream<Grouping> standard = Stream.of(
                found(
                        cohort,
                        "site",
                        "Site",
                        cohort.people.stream().map(Person::site).sorted(),
                        person -> Optional.of(person.site())),
                ofBaseline(cohort, "sex", "Sex", Baseline.Sex.values(), Baseline::sex),
                ofBaseline(cohort, "impaired-side", "Impaired side", Hand.values(), Baseline::impairedHand),
                ofBaseline(cohort, "stroke-type", "Stroke type", Baseline.StrokeType.values(), Baseline::strokeType),
                split(
                        cohort,
                        "age",
                        "Age group",
                        "Under 65",
                        "65 or more",
                        person -> person.standing().baseline().map(baseline -> baseline.age() >= 65)),
                split(
                        cohort,
                        "since-stroke",
                        "Time since stroke",
                        "Under a year",
                        "A year or more",
                        person -> person.monthsSinceStroke().map(months -> months >= 12)));
        Stream<Grouping> asked = cohort.protocol.measures().stream()
                .flatMap(form -> form.fields().stream()
                        .filter(field -> field.type() == Field.Type.CHOICE)
                        .map(field -> ofChoice(cohort, form, field)));
        return Stream.concat(
                        Stream.of(byArm(cohort)),
                        Stream.concat(standard, asked)
                                .filter(grouping -> !grouping.levels().isEmpty()))
                .toList();
    }

    static String keyOf(String measure, String field) {
        return measure + ":" + field;
    }

    List<Group> divide(List<Person> people) {
        Map<Optional<String>, List<Person>> byLevel = people.stream().collect(Collectors.groupingBy(levelOf));
        return levels.stream()
                .map(level -> new Group(level, byLevel.getOrDefault(Optional.of(level), List.of())))
                .toList();
    }

    /** Control arms are the references, so that a difference reads as therapy minus control. */
    private static Grouping byArm(Cohort cohort) {
        if (cohort.historical) {
            return new Grouping(ARM, "Arm", List.of(HISTORICAL), List.of(HISTORICAL), _ -> Optional.of(HISTORICAL));
        }
        List<Arm> arms = cohort.protocol.arms();
        return new Grouping(
                ARM,
                "Arm",
                arms.stream().map(Arm::name).toList(),
                arms.stream()
                        .sorted(Comparator.comparing(arm -> arm.treatment() == Arm.Treatment.CBPT_GRASP
                                || arm.treatment() == Arm.Treatment.PRESCRIBED))
                        .map(Arm::name)
                        .toList(),
                person -> Optional.ofNullable(person.arm()).map(Arm::name));
    }

    private static <E extends Keyword> Grouping ofBaseline(
            Cohort cohort, String key, String name, E[] levels, Function<Baseline, E> part) {
        return found(
                cohort,
                key,
                name,
                Stream.of(levels).map(Keyword::words),
                person -> person.standing().baseline().map(part).map(Keyword::words));
    }

    private static Grouping split(
            Cohort cohort, String key, String name, String no, String yes, Function<Person, Optional<Boolean>> test) {
        return found(
                cohort,
                key,
                name,
                Stream.of(no, yes),
                person -> test.apply(person).map(holds -> holds ? yes : no));
    }

    private static Grouping ofChoice(Cohort cohort, Measure form, Field field) {
        String key = keyOf(form.key(), field.key());
        String name = form.fields().size() == 1 ? form.name() : form.name() + ": " + field.label();
        return found(
                cohort,
                key,
                name,
                field.choices().stream(),
                person -> Optional.ofNullable(person.answers().get(key)));
    }

    /** With the levels that someone has, those that an amendment has dropped among them. */
    private static Grouping found(
            Cohort cohort, String key, String name, Stream<String> order, Function<Person, Optional<String>> levelOf) {
        Set<String> present = cohort.people.stream()
                .flatMap(person -> levelOf.apply(person).stream())
                .collect(Collectors.toCollection(TreeSet::new));
        List<String> levels = Stream.concat(order, present.stream())
                .distinct()
                .filter(present::contains)
                .toList();
        return new Grouping(key, name, levels, levels, levelOf);
    }
}
