package org.regrasp.backend.result;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.common.Typed;
import org.regrasp.backend.statistics.Anova;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Keyword;
import org.regrasp.signal.Texts;

/**
 * What the reader asks for. Texts are keys, and an empty one or an empty list leaves the usual choice.
 *
 * @param people null for those allocated, or for the historical ones in a study that has only those
 * @param by the grouping of tables and figures
 * @param from the visit that change is counted from
 * @param sessionsPercent the share of the planned sessions that counts as per protocol
 */
public record Choices(@Nullable People people, String by, String from, String to, int sessionsPercent, Model anova) {
    public static final Choices USUAL = new Choices(null, "", "", "", 80, new Model("", List.of(), List.of()));

    /** The two are never pooled, since only one of them went through the study's allocation. */
    public enum People implements Keyword {
        ALLOCATED,
        HISTORICAL
    }

    public record Model(String measure, List<String> factors, List<String> visits) {
        public Model {
            factors = factors.stream().distinct().toList();
            visits = visits.stream().distinct().toList();
            BadInputException.require(
                    factors.size() <= Anova.MOST_FACTORS, "Choose at most " + Anova.MOST_FACTORS + " factors.");
        }
    }

    public Choices {
        Typed.within(sessionsPercent, 0, 100, "The share of sessions");
    }

    /** From an address's parameters, of which an absent one is empty. */
    public static Choices parse(UnaryOperator<String> parameter) {
        String people = parameter.apply("people");
        String sessions = parameter.apply("sessions");
        return new Choices(
                people.isEmpty() ? null : Keyword.parse(People.class, people),
                parameter.apply("by"),
                parameter.apply("from"),
                parameter.apply("to"),
                sessions.isEmpty()
                        ? USUAL.sessionsPercent
                        : (int) Decimals.parseWhole(sessions, "The share of sessions", 0, 100),
                new Model(
                        parameter.apply("measure"),
                        listed(parameter.apply("factors")),
                        listed(parameter.apply("visits"))));
    }

    static <T> T among(List<T> options, Function<T, String> keyOf, String key, String what) {
        return options.stream()
                .filter(option -> keyOf.apply(option).equals(key))
                .findFirst()
                .orElseThrow(() -> new BadInputException("These results have no " + what + " " + Texts.quoted(key) + "."
                        + (options.isEmpty()
                                ? ""
                                : " They have: "
                                        + Texts.listed(
                                                options.stream().map(keyOf).toList()) + ".")));
    }

    private static List<String> listed(String text) {
        return Stream.of(text.split(",", -1))
                .map(String::strip)
                .filter(key -> !key.isEmpty())
                .toList();
    }
}
