package org.regrasp.frontend.outcome;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.outcome.ItemScale;
import org.regrasp.backend.outcome.Result;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.signal.Hand;

/** A row of large buttons for each item. Typing a digit scores the item under the cursor, and moves on. */
final class ItemEditor implements ResultEditor {
    private record Line(ItemScale.Item item, RadioButtonGroup<Integer> scores) {}

    private final ItemScale scale;
    private final @Nullable Hand impaired;
    private final Runnable changed;
    /** Also holds scores that a rule now hides, so that undoing a slip of the finger brings them back. */
    private final Map<String, Integer> observed;

    private final Div sections = Parts.box("item-sections");
    private final List<Line> lines = new ArrayList<>();
    private final Map<ItemScale.Section, Span> subtotals = new HashMap<>();
    /** Kept here and not in the browser, where focus lags behind quick typing. */
    private int cursor;

    ItemEditor(ItemScale scale, Map<String, Integer> observed, @Nullable Hand impaired, Runnable changed) {
        this.impaired = impaired;
        this.scale = scale;
        this.observed = new HashMap<>(observed);
        this.changed = changed;
        scale.sections().forEach(section -> sections.add(card(section)));
        sections.getElement()
                .addEventListener(
                        "keydown",
                        key -> type(key.getEventData().get("event.key").asString()))
                .addEventData("event.key")
                .setFilter(
                        "/^[0-9]$/.test(event.key) && !event.repeat && !event.ctrlKey && !event.metaKey && !event.altKey");
        show();
    }

    @Override
    public Component component() {
        String anchors = IntStream.range(0, scale.anchors().size())
                .mapToObj(score -> score + " " + scale.anchors().get(score))
                .collect(Collectors.joining(" · "));
        return Parts.box(
                "stack",
                new Div(
                        Parts.text("Test the impaired " + (impaired == null ? "" : impaired.keyword() + " ")
                                + "arm. Tap a score, or type its digit."),
                        Parts.hint(anchors)),
                sections);
    }

    @Override
    public Result.Items result() {
        return scale.ruled(observed);
    }

    private Section card(ItemScale.Section section) {
        Span subtotal = new Span();
        subtotal.addClassName("subtotal");
        subtotals.put(section, subtotal);
        Section card = Parts.card(section.name(), List.of(subtotal));
        if (!section.hint().isEmpty()) {
            card.add(Parts.hint(section.hint()));
        }
        for (ItemScale.Item item : section.items()) {
            RadioButtonGroup<Integer> scores = new RadioButtonGroup<>(item.label(), item.scores());
            int index = lines.size();
            scores.addClassName("item");
            scores.addValueChangeListener(choice -> {
                if (choice.isFromClient() && choice.getValue() != null) {
                    cursor = index;
                    score(item, choice.getValue());
                }
            });
            scores.getElement().addEventListener("focusin", _ -> cursor = index).setFilter("!element.movedByServer");
            lines.add(new Line(item, scores));
            card.add(scores);
        }
        return card;
    }

    private void type(String digit) {
        Optional<Line> line = lines.stream()
                .skip(cursor)
                .findFirst()
                .filter(any -> !any.scores().isReadOnly());
        line.flatMap(open -> open.item().scores().stream()
                        .filter(score -> digit.equals(score.toString()))
                        .findFirst())
                .ifPresent(score -> {
                    score(line.get().item(), score);
                    cursor = IntStream.range(cursor + 1, lines.size())
                            .filter(next -> !lines.get(next).scores().isReadOnly())
                            .findFirst()
                            .orElse(lines.size());
                    lines.stream()
                            .skip(cursor)
                            .findFirst()
                            .ifPresent(next -> next.scores().getElement().executeJs("focusScores(this)"));
                });
    }

    private void score(ItemScale.Item item, int score) {
        observed.put(item.key(), score);
        show();
        changed.run();
    }

    private void show() {
        Result.Items result = result();
        Set<String> settled = scale.rule().settled(observed).keySet();
        for (Line line : lines) {
            Result.ItemScore score = result.items().get(line.item().key());
            line.scores().setValue(score == null ? null : score.score());
            line.scores().setReadOnly(settled.contains(line.item().key()));
            line.scores().setHelperText(score != null && score.inferred() ? "Inferred by the rule" : null);
        }
        subtotals.forEach((section, subtotal) -> subtotal.setText(section.subtotal(result) + " / " + section.most()));
    }
}
