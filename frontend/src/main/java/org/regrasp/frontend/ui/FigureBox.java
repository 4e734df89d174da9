package org.regrasp.frontend.ui;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Svg;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import java.util.function.Supplier;
import org.regrasp.backend.figure.Figure;

/** A figure above its three downloads. The PNG is drawn by the browser, which has the fonts. */
final class FigureBox extends Div {
    private static final long serialVersionUID = 1L;
    /** Without it Excel reads µ and ± in the local code page. */
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    FigureBox(Figure figure, String subject) {
        String name = figure.fileName(subject);
        NativeButton png = new NativeButton("PNG");
        png.getElement().setAttribute("data-png", name + ".png");
        Anchor svg = link("SVG", name + ".svg", "image/svg+xml", figure::svg);
        Anchor csv = link("CSV", name + ".csv", "text/csv; charset=utf-8", () -> BYTE_ORDER_MARK + figure.csv());
        Div downloads = Parts.box("downloads", new Text("Download"), svg, png, csv);
        for (Component control : new Component[] {svg, png, csv}) {
            String format = control.getElement().getText();
            control.getElement().setAttribute("aria-label", "Download " + format + ": " + figure.title());
        }
        addClassNames("figure", "downloadable");
        add(new Svg(figure.svg()), downloads);
        Parts.loadScript(this, "figure.js");
    }

    private static Anchor link(String label, String name, String mediaType, Supplier<String> content) {
        return Downloads.link(
                label, () -> Downloads.file(name, mediaType, content.get().getBytes(UTF_8)));
    }
}
