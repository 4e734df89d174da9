package org.regrasp.backend.pdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.regrasp.backend.testing.Printed;

class PdfDocumentTest {
    private static final Masthead MASTHEAD = new Masthead("A test", List.of("Practice study"), "Made today");
    private static final List<Column> COLUMNS =
            List.of(Column.text("Reference"), Column.text("Story"), Column.number("Count"));

    @Test
    void aLongTableRepeatsItsHeadingsAndEveryPageIsMarkedAndNumbered() {
        List<String> pages = Printed.pages(document(pdf -> {
            PdfTable table = pdf.table(COLUMNS);
            IntStream.rangeClosed(1, 300)
                    .forEach(i -> table.add(Row.of("AE-" + i, "Fall", "7").beginning(i == 1 ? "Serious" : "")));
            table.end("None.");
        }));

        assertThat(pages).hasSizeGreaterThan(5).allMatch(page -> page.contains("Reference Story Count Serious"));
        IntStream.range(0, pages.size())
                .forEach(i -> assertThat(pages.get(i))
                        .contains("Practice study", "Made today", "Page " + (i + 1) + " of " + pages.size()));
        assertThat(Pattern.compile("AE-(\\d+) Fall 7")
                        .matcher(String.join(" ", pages))
                        .results()
                        .map(found -> Integer.valueOf(found.group(1))))
                .containsExactlyElementsOf(IntStream.rangeClosed(1, 300).boxed().toList());
    }

    @Test
    void cellsTallerThanAPageAndWordsWiderThanOneLoseNothingAndKeepInsideTheMargins() {
        String lines = IntStream.range(0, 150).mapToObj(i -> "line" + i).collect(Collectors.joining("\r\n"));
        byte[] printed = Printed.keep("long-cells", document(pdf -> {
            pdf.title("Z".repeat(200), "Subtitle");
            PdfTable table = pdf.table(COLUMNS);
            table.add(Row.of("AE-1", lines, "1").noting("Note", "W".repeat(4000)));
            table.add(Row.of("Q".repeat(200), "after\tthe\n\nend", "2"));
            table.end("");
        }));
        String text = Printed.text(printed);

        assertThat(Pattern.compile("line\\d+").matcher(text).results().map(found -> found.group()))
                .containsExactly(lines.split("\r\n"));
        assertThat(List.of('W', 'Q', 'Z').stream()
                        .map(letter -> text.chars().filter(c -> c == letter).count()))
                .containsExactly(4000L, 200L, 200L);
        assertThat(Printed.pages(printed)).allMatch(page -> page.contains("Reference Story Count"));
        assertThat(Pattern.compile("xMax=\"([\\d.]+)\" yMax=\"([\\d.]+)\"")
                        .matcher(Printed.boxes(printed))
                        .results())
                .isNotEmpty()
                .allMatch(box -> Double.parseDouble(box.group(1)) < 548 && Double.parseDouble(box.group(2)) < 815);
    }

    @Test
    void aHeadingIsNeverTheLastThingOnItsPageAndTheContentsKnowWhereItIs() {
        List<String> pages = Printed.pages(document(pdf -> {
            pdf.contents(30);
            for (int i = 1; i <= 30; i++) {
                pdf.heading("Chapter" + i + ".");
                pdf.caption("Caption");
                PdfTable table = pdf.table(COLUMNS);
                table.add(Row.of("First" + i + ".", "more\n".repeat(i % 7), ""));
                table.end("");
            }
        }));

        for (int i = 1; i <= 30; i++) {
            String row = "First" + i + ".";
            String page =
                    pages.stream().filter(any -> any.contains(row)).findFirst().orElseThrow();
            assertThat(page).contains("Chapter" + i + ". Caption Reference Story Count " + row);
            assertThat(pages.getFirst()).contains("Chapter" + i + ". " + (pages.indexOf(page) + 1) + " ");
        }
    }

    @Test
    void pagesAreWrittenOutAsTheyFill() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        PdfDocument pdf = new PdfDocument(out, MASTHEAD, Printed.NO_FONTS);
        PdfTable table = pdf.table(COLUMNS);
        IntStream.range(0, 4000).forEach(i -> table.add(Row.of("AE-" + i, "Fall", "7")));
        int early = out.size();
        table.end("");
        pdf.finish();

        assertThat(early).isGreaterThan(out.size() / 2);
    }

    @Test
    void anEmptyTableSaysSoAndARowOfAnotherWidthIsRefused() {
        assertThat(Printed.text(document(pdf -> {
                    PdfTable table = pdf.table(COLUMNS);
                    assertThatThrownBy(() -> table.add(Row.of("one"))).hasMessage("1 cells for 3 columns");
                    table.end("Nothing yet.");
                })))
                .contains("Nothing yet.")
                .doesNotContain("Reference");
    }

    @Test
    void aSmallChangeIsNotPrintedAsNone() {
        assertThat(Stream.of(0.0, -0.04, 0.25, 12.34).map(Cells::text))
                .containsExactly("0.0", "-0.040", "0.25", "12.3");
    }

    private static byte[] document(Consumer<PdfDocument> content) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        PdfDocument pdf = new PdfDocument(out, MASTHEAD, Printed.NO_FONTS);
        content.accept(pdf);
        pdf.finish();
        return out.toByteArray();
    }
}
