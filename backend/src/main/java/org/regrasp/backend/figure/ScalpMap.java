package org.regrasp.backend.figure;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Sha256;
import org.regrasp.signal.scalp.Electrodes;
import org.regrasp.signal.scalp.SphericalSpline;

/** Values at electrodes, interpolated over the area between them. The head is seen from above, nose up. */
public final class ScalpMap {
    private final Map<String, Double> values;
    private final ColourScale scale;
    private final Head head;

    private ScalpMap(Map<String, Double> values, ColourScale scale) {
        this.values = new TreeMap<>(values);
        this.scale = scale;
        head = Head.holding(values.keySet(), 0);
    }

    /** An electrode whose value is NaN is drawn hollow, and has no part in the interpolation. */
    public static Figure figure(String title, Map<String, Double> values, ColourScale scale, String mark) {
        ScalpMap map = new ScalpMap(values, scale);
        int width = map.head.pictureWidth();
        double legendTop = map.head.centre().y() + map.head.radius() + 14;
        ColourBar legend = new ColourBar(scale, width);
        String svg = new Frame("Scalp map", title, mark, width, legendTop + legend.height()).around(drawing -> {
            map.head.draw(drawing);
            map.field(drawing, "area-" + Sha256.of(title + map.values).substring(0, 12));
            map.values.forEach((name, value) -> map.electrode(drawing, name, value));
            legend.draw(drawing, legendTop);
        });
        List<List<Object>> rows = map.values.entrySet().stream()
                .map(entry -> List.<Object>of(entry.getKey(), entry.getValue()))
                .toList();
        return new Figure(title, svg, List.of("Electrode", scale.unit()), rows, mark);
    }

    private void field(Drawing drawing, String id) {
        Map<String, Double> known = new TreeMap<>(values);
        known.values().removeIf(value -> !Double.isFinite(value));
        List<Point> hull = Point.hull(known.keySet().stream().map(head::placeOf).toList());
        if (hull.size() < 3) {
            return;
        }
        SphericalSpline spline = new SphericalSpline(
                known.keySet().stream()
                        .map(name -> Electrodes.get(name).position())
                        .toList(),
                known.values().stream().mapToDouble(value -> value).toArray());
        DoubleSummaryStatistics x = hull.stream().mapToDouble(Point::x).summaryStatistics();
        DoubleSummaryStatistics y = hull.stream().mapToDouble(Point::y).summaryStatistics();
        Contours contours = new Contours(
                new Point(x.getMin(), y.getMin()),
                new Point(x.getMax(), y.getMax()),
                point -> spline.at(head.onScalp(point)));
        String outline = hull.stream().map(Point::coordinates).collect(Collectors.joining(" "));
        drawing.open("clipPath", "id", id)
                .shape("polygon", "points", outline)
                .close("clipPath")
                .open("g", "clip-path", "url(#" + id + ")")
                .shape("polygon", "points", outline, "fill", scale.colourOfStep(0));
        for (int step = 1; step < ColourScale.STEPS; step++) {
            String path = contours.path(scale.threshold(step));
            if (!path.isEmpty()) {
                drawing.shape("path", "d", path, "fill", scale.colourOfStep(step), "fill-rule", "evenodd");
            }
        }
        drawing.close("g")
                .shape("polygon", "points", outline, "fill", "none", "stroke", Drawing.MUTED, "stroke-width", 0.5);
    }

    private void electrode(Drawing drawing, String name, double value) {
        Point point = head.placeOf(name);
        double radius = head.crowded() ? 3.2 : 4.5;
        String colour = Double.isFinite(value) ? scale.colourOf(value) : "none";
        drawing.open("g", "data-electrode", name, "data-value", Decimals.fixed(value, 6))
                .tooltip(name + ": " + Digits.of(value) + "\n" + scale.unit())
                .circle(point, 10, "fill-opacity", 0)
                .circle(point, radius + 1.4, "fill", "#fff")
                .circle(point, radius, "fill", colour, "stroke", Drawing.INK)
                .haloed(name, point.plus(0, -radius - 3.5), "middle", head.crowded() ? 9 : 9.5)
                .close("g");
    }
}
