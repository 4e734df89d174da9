package org.regrasp.backend.figure;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Texts;
import org.springframework.web.util.HtmlUtils;

/** Builds an SVG image. Every text and attribute is escaped. */
public final class Drawing {
    public static final String INK = "#1c2733";
    public static final String MUTED = "#55626f";
    public static final String RULE = "#dde3e9";
    static final String MARK = "#8a4b00";
    private static final String NOT_IN_XML = "[\\p{Cs}\\x{FFFE}\\x{FFFF}]";

    private final StringBuilder svg = new StringBuilder();

    /** {@code description} is what a screen reader says. */
    public Drawing(int width, int height, String description) {
        open(
                "svg",
                "xmlns",
                "http://www.w3.org/2000/svg",
                "viewBox",
                "0 0 " + width + " " + height,
                "width",
                width,
                "height",
                height,
                "role",
                "img",
                "aria-label",
                description,
                "font-family",
                "system-ui, sans-serif",
                "font-size",
                12,
                "fill",
                INK);
    }

    /** Attributes come in pairs of name and value. */
    public Drawing open(String tag, Object... attributes) {
        svg.append('<').append(tag);
        for (int i = 0; i < attributes.length; i += 2) {
            Object value = attributes[i + 1];
            svg.append(' ')
                    .append(attributes[i])
                    .append("=\"")
                    .append(escaped(value instanceof Double number ? coordinate(number) : value.toString()))
                    .append('"');
        }
        svg.append('>');
        return this;
    }

    public Drawing close(String tag) {
        svg.append("</").append(tag).append('>');
        return this;
    }

    public Drawing shape(String tag, Object... attributes) {
        return open(tag, attributes).close(tag);
    }

    public Drawing text(String text, Object... attributes) {
        return open("text", attributes).content(text).close("text");
    }

    /** Shown on hover over the element that is open. */
    public Drawing tooltip(String text) {
        open("title");
        svg.append(text.lines().map(Drawing::escaped).collect(Collectors.joining("\n")));
        return close("title");
    }

    public String finish() {
        return svg + "</svg>";
    }

    Drawing line(Point from, Point to, Object... more) {
        return shape("line", joined(more, "x1", from.x(), "y1", from.y(), "x2", to.x(), "y2", to.y()));
    }

    Drawing circle(Point centre, double radius, Object... more) {
        return shape("circle", joined(more, "cx", centre.x(), "cy", centre.y(), "r", radius));
    }

    Drawing rectangle(Point corner, double width, double height, Object... more) {
        return shape("rect", joined(more, "x", corner.x(), "y", corner.y(), "width", width, "height", height));
    }

    Drawing label(String text, Point place, String anchor, double size, Object... more) {
        return text(text, joined(more, "x", place.x(), "y", place.y(), "text-anchor", anchor, "font-size", size));
    }

    /** Text with a white edge, which can be read on any colour. */
    Drawing haloed(String text, Point place, String anchor, double size) {
        return open("g", "stroke", "#fff", "stroke-width", 2.5, "stroke-linejoin", "round", "pointer-events", "none")
                .label(text, place, anchor, size, "paint-order", "stroke")
                .close("g");
    }

    /** {@code place} is on the first line's baseline. */
    Drawing lines(Lettering text, Point place, String anchor, Object... more) {
        open("text", joined(more, "text-anchor", anchor, "font-size", text.size()));
        for (int i = 0; i < text.lines().size(); i++) {
            open("tspan", "x", place.x(), "y", place.y() + i * text.leading())
                    .content(text.lines().get(i))
                    .close("tspan");
        }
        return close("text");
    }

    private static Object[] joined(Object[] last, Object... first) {
        return Stream.concat(Stream.of(first), Stream.of(last)).toArray();
    }

    static String coordinate(double value) {
        return Decimals.plain(Math.round(value * 100) / 100.0);
    }

    private Drawing content(String text) {
        svg.append(escaped(text));
        return this;
    }

    private static String escaped(String text) {
        return HtmlUtils.htmlEscape(Texts.printable(text).replaceAll(NOT_IN_XML, "?"), "UTF-8");
    }
}
