package org.regrasp.frontend.ui;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Svg;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.DescriptionList;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.notification.Notification;
import com.vaadin.flow.component.progressbar.ProgressBar;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.DeniedException;
import org.regrasp.backend.access.NotFoundException;
import org.regrasp.backend.common.Moments;
import org.regrasp.backend.common.Outage;
import org.regrasp.backend.figure.Figure;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Decimals;
import org.regrasp.signal.Keyword;

/** Small pieces of a page. All text given to them stays text. */
public final class Parts {
    public static final ZoneId UTC = ZoneId.of("UTC");

    private Parts() {}

    public static Div box(String style, Component... children) {
        Div box = new Div(children);
        box.addClassNames(style.split(" ", -1));
        return box;
    }

    /** Draws into a box now, and again whenever one of the choices changes. */
    public static Div redrawn(String style, Consumer<Div> draw, Select<?>... choices) {
        Div box = box(style);
        Stream.of(choices)
                .forEach(choice -> choice.addValueChangeListener(_ -> {
                    box.removeAll();
                    draw.accept(box);
                }));
        draw.accept(box);
        return box;
    }

    /** A field, and below it what {@code draw} makes of the rows whose {@code words} hold what is typed. */
    public static <T> Div searchable(
            String label, List<T> rows, Function<T, String> words, Function<List<T>, Component> draw) {
        TextField search = Fields.search(label);
        Div found = new Div(draw.apply(rows));
        search.addValueChangeListener(typed -> {
            String wanted = typed.getValue().strip().toLowerCase(Locale.ROOT);
            List<T> matches = rows.stream()
                    .filter(row -> words.apply(row).toLowerCase(Locale.ROOT).contains(wanted))
                    .toList();
            found.removeAll();
            found.add(matches.isEmpty() ? hint("Nobody matches. Try part of a code.") : draw.apply(matches));
        });
        return rows.isEmpty() ? found : box("stack", row(search), found);
    }

    public static Div row(Component... children) {
        return box("row", children);
    }

    public static Section card(String title, Component... children) {
        return card(title, List.of(), children);
    }

    public static Section card(String title, List<? extends Component> actions, Component... children) {
        Div head = row(new H2(title));
        actions.forEach(head::add);
        Section card = new Section(head);
        card.add(children);
        card.addClassName("card");
        card.getElement().setAttribute("aria-label", title);
        return card;
    }

    public static Div tile(String label, String number, String detail) {
        return box("card tile", hint(label), box("number", new Text(number)), hint(detail));
    }

    public static Paragraph hint(String text) {
        return paragraph("hint", text);
    }

    public static Paragraph text(String text) {
        return paragraph("text", text);
    }

    /** Hidden while empty, and read aloud when it changes. */
    public static Paragraph problem(String text) {
        Paragraph problem = paragraph("problem", text);
        problem.getElement().setAttribute("role", "alert");
        return problem;
    }

    /** Has a screen reader tell of each change in it. */
    public static <C extends Component> C status(C part) {
        part.getElement().setAttribute("role", "status");
        return part;
    }

    public static ProgressBar progress(String of, double share) {
        ProgressBar bar = new ProgressBar(0, 1, Math.clamp(share, 0, 1));
        bar.getElement().setAttribute("aria-label", of);
        return bar;
    }

    /** Names and values in turn. A value is a component, or is shown as text. */
    public static DescriptionList facts(Object... namesAndValues) {
        DescriptionList list = new DescriptionList();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            list.add(
                    new DescriptionList.Term(namesAndValues[i].toString()),
                    new DescriptionList.Description(
                            shown("".equals(namesAndValues[i + 1]) ? null : namesAndValues[i + 1])));
        }
        list.addClassName("facts");
        return list;
    }

    public static Div figure(String svg) {
        return box("figure", new Svg(svg));
    }

    /** With its downloads, which are named after its title. */
    public static Div figure(Figure figure) {
        return figure(figure, "");
    }

    /** {@code subject}, such as a participant's code, begins the names of the downloads. */
    public static Div figure(Figure figure, String subject) {
        return new FigureBox(figure, subject);
    }

    public static Button button(String label, Runnable action) {
        return new Button(
                label,
                _ -> attempt(action, message -> Notification.show(message, 8000, Notification.Position.TOP_CENTER)));
    }

    public static Button primary(String label, Runnable action) {
        Button button = button(label, action);
        button.addThemeName("primary");
        return button;
    }

    /** For a table's rows. */
    public static Button quiet(String label, Runnable action) {
        Button button = button(label, action);
        button.addThemeNames("tertiary", "small");
        return button;
    }

    /** Runs something that a service may refuse, and tells whether it went through. */
    public static boolean attempt(Runnable action, Consumer<String> onRefusal) {
        try {
            action.run();
            return true;
        } catch (BadInputException | DeniedException | NotFoundException refusal) {
            onRefusal.accept(String.valueOf(refusal.getMessage()));
            return false;
        } catch (RuntimeException failure) {
            onRefusal.accept(Outage.explain(failure).orElseThrow(() -> failure));
            return false;
        }
    }

    /** Empties the box, which {@code draw} then fills, or else a service's refusal does. */
    public static void refill(Div box, Runnable draw) {
        box.removeAll();
        attempt(draw, refusal -> box.add(problem(refusal)));
    }

    /** A p below 0.05 is never rounded up to it. */
    public static String probability(double p) {
        return p < 0.0001 ? "< 0.0001" : Decimals.fixed(p > 0.0499 && p < 0.05 ? 0.0499 : p, 4);
    }

    public static String moment(Instant moment, ZoneId zone) {
        return Moments.shown(moment, zone);
    }

    /** Kept on one line, though a browser would break it at a hyphen. */
    public static Span day(LocalDate date) {
        Span day = new Span(date.toString());
        day.addClassName("unbroken");
        return day;
    }

    /** For what belongs to no site. */
    public static String moment(Instant moment) {
        return moment(moment, UTC);
    }

    /** An annotation would make the build bundle the script, which needs Node. */
    public static void loadScript(Component user, String file) {
        user.addAttachListener(attach -> attach.getUI().getPage().addJsModule("context://scripts/" + file));
    }

    static Component shown(@Nullable Object value) {
        return switch (value) {
            case null -> new Text("–");
            case Component component -> component;
            case Keyword choice -> new Text(choice.words());
            case LocalDate date -> day(date);
            case Double number -> new Text(Decimals.plain(number));
            default -> new Text(value.toString());
        };
    }

    private static Paragraph paragraph(String style, String text) {
        Paragraph paragraph = new Paragraph(text);
        paragraph.addClassName(style);
        return paragraph;
    }
}
