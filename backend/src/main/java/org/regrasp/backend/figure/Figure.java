package org.regrasp.backend.figure;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.QuoteMode;
import org.regrasp.backend.sheet.FormulaGuard;
import org.regrasp.signal.Decimals;

/**
 * A picture and the numbers that it shows.
 *
 * @param headings name the columns, with their units
 * @param rows hold text and numbers, with NaN where there is none
 * @param mark a warning such as "Simulated", or empty
 */
public record Figure(String title, String svg, List<String> headings, List<List<Object>> rows, String mark) {
    private static final int LONGEST_FILE_NAME = 80;
    private static final CSVFormat FORMAT =
            CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.NON_NUMERIC).get();

    /** The mark is on every row, so that it outlasts sorting and pasting into another table. */
    public String csv() {
        StringBuilder csv = new StringBuilder();
        try (CSVPrinter printer = new CSVPrinter(csv, FORMAT)) {
            print(printer, headings, "Note");
            for (List<Object> row : rows) {
                print(printer, row, mark);
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return csv.toString();
    }

    /** Without an extension. {@code subject} says whose figure it is, and may be empty. */
    public String fileName(String subject) {
        String name = hyphenated(subject + " " + title, LONGEST_FILE_NAME);
        return (name.isEmpty() ? "figure" : name) + (mark.isEmpty() ? "" : "-" + hyphenated(mark, 30));
    }

    private static String hyphenated(String words, int longest) {
        return Normalizer.normalize(words, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{M}\\p{N}]+", "-")
                .codePoints()
                .limit(longest)
                .mapToObj(Character::toString)
                .collect(Collectors.joining())
                .replaceAll("^-|-$", "");
    }

    private void print(CSVPrinter printer, List<?> cells, String note) throws IOException {
        for (Object cell : cells) {
            if (cell instanceof Number number) {
                double value = number.doubleValue();
                printer.print(Double.isFinite(value) ? new BigDecimal(Decimals.plain(value)) : null);
            } else {
                printer.print(FormulaGuard.guarded(cell.toString()));
            }
        }
        if (!mark.isEmpty()) {
            printer.print(FormulaGuard.guarded(note));
        }
        printer.println();
    }
}
