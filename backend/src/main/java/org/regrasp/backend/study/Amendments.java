package org.regrasp.backend.study;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Texts;

/** What a later protocol version may not change, because stored data rests on it. */
final class Amendments {
    private Amendments() {}

    static void requireCompatible(Protocol earlier, Protocol later) {
        BadInputException.require(
                design(earlier).equals(design(later)) && earlier.randomisation().equals(later.randomisation()),
                "The arms, their ratio and the randomisation cannot change once a site has the protocol, since all sites draw from one sequence.");
        BadInputException.require(
                later.blindedRoles().containsAll(earlier.blindedRoles()), "An amendment cannot unblind a role.");
        earlier.visits()
                .forEach(visit -> BadInputException.require(
                        later.visit(visit.key()).isPresent(),
                        "The visit " + Texts.quoted(visit.name())
                                + " may hold data, so it stays. To retire it, take its measures off it."));
        earlier.measures()
                .forEach(
                        measure -> BadInputException.require(
                                later.measure(measure.key())
                                        .filter(kept -> fields(kept).containsAll(fields(measure)))
                                        .isPresent(),
                                "The measure " + Texts.quoted(measure.name())
                                        + " may hold data, so it stays, with its fields and their types. To retire it, take it off the visits."));
        earlier.measures()
                .forEach(measure -> score(measure)
                        .ifPresent(score -> BadInputException.require(
                                later.measure(measure.key())
                                        .flatMap(Amendments::score)
                                        .filter(first -> first.key().equals(score.key()))
                                        .isPresent(),
                                Texts.quoted(score.label()) + " is the score of " + Texts.quoted(measure.name())
                                        + ", so it stays its first number.")));
    }

    private static List<String> design(Protocol protocol) {
        return protocol.arms().stream()
                .map(arm -> arm.key() + " " + arm.ratio() + " " + arm.treatment() + " "
                        + (arm.prescription() == null ? "" : arm.prescription().therapy()))
                .toList();
    }

    private static Optional<Field> score(Measure measure) {
        return measure.fields().stream()
                .filter(field -> field.type() == Field.Type.NUMBER)
                .findFirst();
    }

    private static Set<String> fields(Measure measure) {
        return measure.fields().stream()
                .map(field -> field.key() + " " + field.type())
                .collect(Collectors.toSet());
    }
}
