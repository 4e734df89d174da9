package org.regrasp.backend.sheet;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A date as it is written: one reading, or one for each order of its numbers that gives a day of the calendar. */
record WrittenDate(@Nullable LocalDate certain, Map<DateOrder, LocalDate> readings, boolean shortYear) {
    private static final Pattern TIME =
            Pattern.compile("(?i)(?:[T ]|, |:(?=\\d\\d:\\d\\d:))\\d{1,2}:\\d{2}(?::\\d{2}(?:[.,]\\d+)?)?"
                    + " ?(?:[ap]\\.?m\\.?)? ?(?:z|utc|gmt|[+-]\\d{2}(?::?\\d{2})?)?$");
    private static final Pattern PART = Pattern.compile("\\d+|[\\p{L}\\p{M}]+");
    private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d\\d)([01]\\d)(\\d\\d)");
    private static final Pattern SERIAL = Pattern.compile("(\\d{5})(?:[.,]\\d+)?");
    private static final Set<String> FILLERS =
            Set.of("st", "nd", "rd", "th", "er", "of", "de", "г", "年", "月", "日", "년", "월", "일");
    private static final int FIRST_YEAR = 1900;
    private static final int LAST_YEAR = 2099;
    /** Smaller serial numbers are as likely to be those of SAS or Stata, which count from 1960. */
    private static final int FIRST_SERIAL_YEAR = 1990;

    private static final int LONGEST = 64;

    static Optional<WrittenDate> parse(Cell cell, LocalDate dayZero) {
        if (cell.text().length() > LONGEST) {
            return Optional.empty();
        }
        String text = TIME.matcher(cell.plain()).replaceFirst("").toLowerCase(Locale.ROOT);
        Matcher serial = SERIAL.matcher(text);
        if (serial.matches()) {
            return certain(
                    Optional.of(dayZero.plusDays(Integer.parseInt(serial.group(1))))
                            .filter(date -> date.getYear() >= FIRST_SERIAL_YEAR && date.getYear() <= LAST_YEAR),
                    false);
        }
        Matcher compact = COMPACT.matcher(text);
        if (compact.matches()) {
            return certain(date(compact.group(1), compact.group(2), compact.group(3)), false);
        }
        Map<Boolean, List<String>> parts = PART.matcher(text)
                .results()
                .map(MatchResult::group)
                .filter(part -> !FILLERS.contains(part))
                .collect(Collectors.partitioningBy(part -> Character.isDigit(part.charAt(0))));
        List<String> numbers = requireNonNull(parts.get(true));
        List<String> words = requireNonNull(parts.get(false));
        if (numbers.size() == 3 && words.stream().allMatch(CalendarNames::isWeekday)) {
            return numeric(numbers.get(0), numbers.get(1), numbers.get(2));
        }
        if (numbers.size() == 2
                && !words.isEmpty()
                && words.subList(0, words.size() - 1).stream().allMatch(CalendarNames::isWeekday)) {
            int yearAt = numbers.get(0).length() == 4 ? 0 : 1;
            return certain(
                    CalendarNames.month(words.getLast())
                            .flatMap(month -> date(numbers.get(yearAt), "" + month, numbers.get(1 - yearAt))),
                    numbers.get(yearAt).length() == 2);
        }
        return Optional.empty();
    }

    /** The order that this date proves, being possible in one of the two usual ones only. */
    Optional<DateOrder> shows() {
        List<DateOrder> possible = Stream.of(DateOrder.DAY_FIRST, DateOrder.MONTH_FIRST)
                .filter(readings::containsKey)
                .toList();
        return possible.size() == 1 ? Optional.of(possible.getFirst()) : Optional.empty();
    }

    private static Optional<WrittenDate> numeric(String first, String second, String third) {
        if (first.length() == 4) {
            return certain(date(first, second, third), false);
        }
        Map<DateOrder, LocalDate> readings = new EnumMap<>(DateOrder.class);
        date(third, second, first).ifPresent(date -> readings.put(DateOrder.DAY_FIRST, date));
        date(third, first, second).ifPresent(date -> readings.put(DateOrder.MONTH_FIRST, date));
        date(first, second, third).ifPresent(date -> readings.put(DateOrder.YEAR_FIRST, date));
        return readings.isEmpty()
                ? Optional.empty()
                : Optional.of(new WrittenDate(null, readings, third.length() == 2));
    }

    private static Optional<WrittenDate> certain(Optional<LocalDate> date, boolean shortYear) {
        return date.map(day -> new WrittenDate(day, Map.of(), shortYear));
    }

    private static Optional<LocalDate> date(String yearText, String monthText, String dayText) {
        if ((yearText.length() != 2 && yearText.length() != 4) || monthText.length() > 2 || dayText.length() > 2) {
            return Optional.empty();
        }
        int written = Integer.parseInt(yearText);
        int year = yearText.length() == 4 ? written : written + (written < 50 ? 2000 : 1900);
        int month = Integer.parseInt(monthText);
        int day = Integer.parseInt(dayText);
        boolean exists = year >= FIRST_YEAR
                && year <= LAST_YEAR
                && month >= 1
                && month <= 12
                && YearMonth.of(year, month).isValidDay(day);
        return exists ? Optional.of(LocalDate.of(year, month, day)) : Optional.empty();
    }
}
