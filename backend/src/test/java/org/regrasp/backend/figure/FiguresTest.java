package org.regrasp.backend.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.regrasp.signal.Hand;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class FiguresTest {
    private static final ColourScale SCALE = ColourScale.rising("unit", 0, 1);

    @ParameterizedTest
    @CsvSource({"C3, -1, 0", "C4, 1, 0", "Fz, 0, -1", "Pz, 0, 1"})
    void theBrightestAreaLiesAtThePeakWithTheNoseUpAndLeftOnTheLeft(String peak, int right, int down) throws Exception {
        Map<String, Double> values = Stream.of(
                        "F3", "Fz", "F4", "C3", "Cz", "C4", "P3", "Pz", "P4", "T7", "T8", "Oz", "Fpz")
                .collect(Collectors.toMap(name -> name, name -> name.equals(peak) ? 1.0 : 0));
        NodeList paths = Pictures.parsed(
                        ScalpMap.figure("Title", values, SCALE, "").svg())
                .getElementsByTagName("path");
        Element brightest = (Element) paths.item(paths.getLength() - 1);

        List<double[]> outline = Pattern.compile("([\\d.]+),([\\d.]+)")
                .matcher(brightest.getAttribute("d"))
                .results()
                .map(point -> new double[] {Double.parseDouble(point.group(1)), Double.parseDouble(point.group(2))})
                .toList();
        assertThat(brightest.getAttribute("fill")).isEqualTo("#fde725");
        // The peaks lie 36 degrees from the vertex: half of the head's radius of 124.
        assertThat(outline.stream().mapToDouble(point -> point[0]).average().orElseThrow())
                .isCloseTo(150 + 62 * right, within(10.0));
        assertThat(outline.stream().mapToDouble(point -> point[1]).average().orElseThrow())
                .isCloseTo(168 + 62 * down, within(10.0));
    }

    @Test
    void electrodesInALineCoverNoAreaSoNothingIsInterpolated() {
        assertThat(ScalpMap.figure("Title", Map.of("C3", 1.0, "Cz", 0.5, "C4", 0.0), SCALE, "")
                        .svg())
                .doesNotContain("clipPath")
                .contains("data-electrode=\"Cz\"");
    }

    @Test
    void markupInATitleStaysText() throws Exception {
        String title = "</text><script>alert('ß 手')</script> & \"more\"";
        Document plot = Pictures.parsed(Plot.figure(
                        title,
                        Axis.counting(title, 1, 1),
                        Axis.over(title, DoubleStream.of(0.3)),
                        List.of(new Plot.Trace(title, Plot.Style.MAIN, List.of(new Plot.Value(1, 0.3)))),
                        title)
                .svg());
        assertThat(plot.getElementsByTagName("script").getLength()).isZero();
        assertThat(plot.getElementsByTagName("text").item(0).getTextContent()).isEqualTo(title);
    }

    @Test
    void anElectrodeWithNoValueDoesNotSpoilTheMap() throws Exception {
        Figure map = ScalpMap.figure("Title", Map.of("C3", 1.0, "C4", 0.0, "Fz", 0.0, "Pz", Double.NaN), SCALE, "");
        assertThat(Pictures.tooltips(map)).contains("Pz: no value\nunit", "C3: 1\nunit");
        assertThat(Pictures.elements(map, "path").getLast().getAttribute("fill"))
                .isEqualTo("#fde725");
        assertThat(map.csv().lines())
                .containsExactly("\"Electrode\",\"unit\"", "\"C3\",1", "\"C4\",0", "\"Fz\",0", "\"Pz\",");
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+1", "-A1", "@SUM(A1)", " =1", "\t1"})
    void formulasStayTextInTheCsvNumbersStayNumbersAndEveryRowIsMarked(String formula) {
        Figure figure = new Figure(
                "Title", "", List.of(formula, "µV"), List.of(List.of(formula, -0.123456789012)), "Simulated");
        String cell = "\"'" + formula + "\"";
        assertThat(figure.csv().lines())
                .containsExactly(cell + ",\"µV\",\"Note\"", cell + ",-0.123456789012,\"Simulated\"");
    }

    @Test
    void aFileNameHoldsOnlyWordsAndKeepsTheMark() {
        assertThat(new Figure("../r² \"by\"\r\nchannel", "", List.of(), List.of(), "Replayed").fileName("N1-001"))
                .isEqualTo("n1-001-r2-by-channel-replayed");
        assertThat(new Figure("?", "", List.of(), List.of(), "").fileName("")).isEqualTo("figure");
    }

    @Test
    void markupStaysTextInEveryKind() throws Exception {
        String text = "\"><script>&'\uFFFF";
        ColourScale scale = ColourScale.rising(text, 0, 1);
        Cells names = Cells.names(text, List.of(text));
        Cells numbers = Cells.numbers(text, 1).marking(1, text);
        Axis axis = Axis.counting(text, 1, 1);
        List<Plot.Trace> traces =
                List.of(new Plot.Trace(text, Plot.Style.MAIN, List.of(new Plot.Value(1, 1, 0, text))));
        for (Figure figure : List.of(
                Plot.figure(text, axis, axis, traces, text),
                ScalpMap.figure(text, Map.of("Cz", 1.0), scale, text),
                HeatMap.figure(text, names, numbers, new double[][] {{1}}, scale, text),
                HeatMap.figure(text, numbers, names, new double[][] {{1}}, scale, text),
                LinkMap.figure(
                        text,
                        List.of(new Link("Cz", text, 1)),
                        List.of("Cz"),
                        Map.of(Hand.LEFT, List.of(text)),
                        scale,
                        text))) {
            assertThat(Pictures.elements(figure, "script")).isEmpty();
            assertThat(Pictures.texts(figure)).startsWith("\"><script>&'?").endsWith("\"><script>&'?");
        }
    }
}
