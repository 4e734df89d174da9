package org.regrasp.backend.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.regrasp.signal.BadInputException;

/**
 * Lines and points over two axes. Traces differ in dashes and symbols as well as in colour. A trace of more than 40
 * points is a line alone. A value that the axes cannot show, such as NaN, leaves a gap, and stays in the table.
 */
public final class Plot {
    private static final int WIDTH = 420;
    private static final double TOP = 30;
    private static final double BOTTOM = 230;
    private static final double TICKS_HEIGHT = 20;

    public enum Style {
        MAIN,
        SECOND,
        MAIN_CONTROL,
        SECOND_CONTROL,
        REFERENCE,
        POINTS,
        SERIES_1,
        SERIES_2,
        SERIES_3,
        SERIES_4,
        SERIES_5,
        SERIES_6,
        SERIES_7,
        SERIES_8,
        POINTS_1,
        POINTS_2,
        POINTS_3,
        POINTS_4,
        POINTS_5,
        POINTS_6,
        POINTS_7,
        POINTS_8;

        public static final int MOST_SERIES = 8;

        /** For traces of equal standing, such as arms, counted from 0. */
        public static Style ofSeries(int index) {
            BadInputException.require(
                    index >= 0 && index < MOST_SERIES, "A plot can tell at most " + MOST_SERIES + " traces apart.");
            return valueOf("SERIES_" + (index + 1));
        }

        /** As {@link #ofSeries}, with no line between the points. */
        public static Style ofPoints(int index) {
            return valueOf(ofSeries(index).name().replace("SERIES", "POINTS"));
        }

        boolean hasLine() {
            return !name().startsWith("POINTS");
        }
    }

    /** {@code spread} draws a bar that far above and below, and {@code tag} is printed beside the point. */
    public record Value(double x, double y, double spread, String tag) {
        public Value(double x, double y) {
            this(x, y, 0, "");
        }
    }

    public record Trace(String name, Style style, List<Value> values) {}

    private final Axis across;
    private final Axis up;
    private final List<Trace> traces;
    private final Axes box;

    private Plot(Axis across, Axis up, List<Trace> traces) {
        this.across = across;
        this.up = up;
        this.traces = traces.stream().filter(trace -> !trace.values().isEmpty()).toList();
        double left = Axes.margin(up.label(), BOTTOM - TOP, Axes.tickWidth(up));
        box = new Axes(left, TOP, WIDTH - Math.max(12, Axes.tickWidth(across) / 2 + 2), BOTTOM);
    }

    public static Figure figure(String title, Axis across, Axis up, List<Trace> traces, String mark) {
        Plot plot = new Plot(across, up, traces);
        Legend legend = new Legend(plot.traces, WIDTH);
        double legendTop = BOTTOM + TICKS_HEIGHT + plot.box.heightOfLabelAcross(across.label()) + 8;
        String svg = new Frame("Plot", title, mark, WIDTH, legendTop + legend.height() + 2).around(drawing -> {
            plot.axes(drawing);
            plot.traces.reversed().forEach(trace -> plot.lines(drawing, trace));
            plot.strips(drawing);
            plot.traces.reversed().stream()
                    .filter(trace -> !Pen.dense(trace))
                    .forEach(trace -> plot.points(drawing, trace));
            legend.draw(drawing, legendTop);
        });
        return plot.withTable(title, svg, mark);
    }

    /** An upright axis that holds the traces with their bars, and the given values too. */
    public static Axis heightFor(String label, List<Trace> traces, double... included) {
        return Axis.over(
                label,
                DoubleStream.concat(
                        DoubleStream.of(included),
                        valuesOf(traces)
                                .flatMapToDouble(value -> DoubleStream.of(
                                        value.y(), value.y() - value.spread(), value.y() + value.spread()))));
    }

    private static Stream<Value> valuesOf(List<Trace> traces) {
        return traces.stream().flatMap(trace -> trace.values().stream());
    }

    private static boolean hasBars(Trace trace) {
        return trace.values().stream().anyMatch(value -> value.spread() > 0);
    }

    private Figure withTable(String title, String svg, String mark) {
        boolean bars = traces.stream().anyMatch(Plot::hasBars);
        boolean tags = valuesOf(traces).anyMatch(value -> !value.tag().isEmpty());
        List<String> headings = new ArrayList<>(List.of("Trace", across.label(), up.label()));
        headings.addAll(bars ? List.of("± " + up.label()) : List.of());
        headings.addAll(tags ? List.of("Label") : List.of());
        List<List<Object>> rows = new ArrayList<>();
        for (Trace trace : traces) {
            boolean ownBars = hasBars(trace);
            for (Value value : trace.values()) {
                List<Object> row = new ArrayList<>(List.of(trace.name(), value.x(), value.y()));
                row.addAll(bars ? List.of(ownBars ? value.spread() : Double.NaN) : List.of());
                row.addAll(tags ? List.of(value.tag()) : List.of());
                rows.add(row);
            }
        }
        return new Figure(title, svg, headings, rows, mark);
    }

    private void axes(Drawing drawing) {
        box.ticksUp(drawing, up, true);
        box.ticksAcross(drawing, across);
        drawing.line(new Point(box.left(), BOTTOM), new Point(box.right(), BOTTOM), "stroke", Drawing.MUTED);
        box.labelAcross(drawing, across.label(), TICKS_HEIGHT);
        box.labelUp(drawing, up.label());
    }

    private void lines(Drawing drawing, Trace trace) {
        Pen pen = Pen.of(trace);
        double shift = shift(trace);
        boolean banded = Pen.dense(trace) && hasBars(trace);
        for (List<Value> stretch : unbroken(trace)) {
            if (banded) {
                pen.band(
                        drawing,
                        Stream.concat(
                                        stretch.stream().map(value -> endOfBar(value, 1)),
                                        stretch.reversed().stream().map(value -> endOfBar(value, -1)))
                                .toList());
            }
            List<Point> points =
                    stretch.stream().map(value -> place(value).plus(shift, 0)).toList();
            // A lone value with no symbol has no line to show it, so it becomes a short level.
            boolean level = points.size() == 1 && pen.symbol() == Symbol.NONE;
            double reach = Pen.dense(trace) ? 1 : 12;
            Point first = points.getFirst();
            pen.line(drawing, level ? List.of(first.plus(-reach, 0), first.plus(reach, 0)) : points);
        }
    }

    private List<List<Value>> unbroken(Trace trace) {
        List<List<Value>> stretches = new ArrayList<>();
        boolean broken = true;
        for (Value value : trace.values()) {
            if (shows(value)) {
                if (broken) {
                    stretches.add(new ArrayList<>());
                }
                stretches.getLast().add(value);
            }
            broken = !shows(value);
        }
        return stretches;
    }

    private void points(Drawing drawing, Trace trace) {
        Pen pen = Pen.of(trace);
        double shift = shift(trace);
        for (Value value : trace.values().stream().filter(this::shows).toList()) {
            Point point = place(value).plus(shift, 0);
            drawing.open("g").tooltip(words(trace, value) + "\n" + up.label());
            if (value.spread() > 0) {
                Point low = endOfBar(value, -1).plus(shift, 0);
                drawing.line(low, endOfBar(value, 1).plus(shift, 0), "stroke", pen.colour());
            }
            drawing.circle(point, 5, "fill-opacity", 0);
            pen.symbol().draw(drawing, point, pen.colour());
            if (!value.tag().isEmpty()) {
                Lettering tag = Lettering.wrapped(value.tag(), 10, 140, 1);
                boolean fitsLeft = point.x() - 6 - tag.width() > box.left();
                drawing.lines(
                        tag, point.plus(fitsLeft ? -6 : 6, -5), fitsLeft ? "end" : "start", "fill", Drawing.MUTED);
            }
            drawing.close("g");
        }
    }

    /** Dense traces are read through upright strips, each of which tells every trace's highest point within it. */
    private void strips(Drawing drawing) {
        NavigableMap<Long, String> strips = new TreeMap<>();
        BinaryOperator<Value> higher = (one, other) -> other.y() > one.y() ? other : one;
        for (Trace trace : traces.stream().filter(Pen::dense).toList()) {
            Map<Long, Value> highest = trace.values().stream()
                    .filter(this::shows)
                    .collect(Collectors.toMap(value -> Math.round(place(value).x()), value -> value, higher));
            highest.forEach((x, value) -> strips.merge(x, words(trace, value), (one, other) -> one + "\n" + other));
        }
        strips.forEach((x, words) -> {
            Long before = strips.lowerKey(x);
            Long after = strips.higherKey(x);
            double left = before == null ? x - 2 : (before + x) / 2.0;
            double right = after == null ? x + 2 : (x + after) / 2.0;
            drawing.open("g", "class", "strip", "fill-opacity", 0)
                    .tooltip(words + "\n" + up.label())
                    .rectangle(new Point(left, TOP), right - left, BOTTOM - TOP)
                    .close("g");
        });
    }

    private String words(Trace trace, Value value) {
        return trace.name() + (value.tag().isEmpty() ? "" : " " + value.tag()) + ": " + Digits.of(value.y())
                + (value.spread() > 0 ? " ± " + Digits.of(value.spread()) : "") + " at " + across.label() + " = "
                + Digits.ofPlace(value.x());
    }

    /** Traces with bars step aside, so that the bars do not hide each other. */
    private double shift(Trace trace) {
        List<Trace> barred = traces.stream()
                .filter(each -> !Pen.dense(each) && hasBars(each))
                .toList();
        int rank = barred.indexOf(trace);
        return rank < 0 ? 0 : (rank - (barred.size() - 1) / 2.0) * Math.min(5, 20.0 / barred.size());
    }

    private boolean shows(Value value) {
        return across.holds(value.x()) && up.holds(value.y());
    }

    private Point place(Value value) {
        return new Point(box.x(across.share(value.x())), box.y(up.share(value.y())));
    }

    private Point endOfBar(Value value, int side) {
        double end = value.y() + (value.spread() > 0 ? side * value.spread() : 0);
        return place(new Value(value.x(), Math.clamp(end, up.least(), up.most())));
    }
}
