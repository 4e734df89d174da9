package org.regrasp.frontend.audit;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.dependency.StyleSheet;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextArea;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.audit.AuditLog;
import org.regrasp.backend.audit.TrailFilter;
import org.regrasp.frontend.ui.Fields;
import org.regrasp.frontend.ui.FormDialog;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Table;
import org.regrasp.frontend.ui.Tone;

/** Entries of the trail, newest first, with a search. */
@StyleSheet("styles/audit.css")
class TrailPanel extends Div {
    private static final long serialVersionUID = 1L;

    private static final DateTimeFormatter DAY = DateTimeFormatter.ISO_LOCAL_DATE.withZone(ZoneOffset.UTC);
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

    @FunctionalInterface
    interface Redactor {
        void redact(long number, String words, String reason);
    }

    private final BiFunction<TrailFilter, Long, AuditLog.Page> pages;
    private final @Nullable Redactor redactor;
    private final boolean ofMany;
    private final SearchFields search;
    private final Div entries = Parts.box("stack");
    private final Deque<Long> pageStarts = new ArrayDeque<>();

    /** {@code ofMany} is whether the entries are of several participants. {@code redactor} is null for who may not redact. */
    TrailPanel(
            BiFunction<TrailFilter, Long, AuditLog.Page> pages,
            Supplier<AuditLog.Suggestions> suggestions,
            boolean ofMany,
            @Nullable Redactor redactor) {
        this.pages = pages;
        this.redactor = redactor;
        this.ofMany = ofMany;
        search = new SearchFields(suggestions, ofMany);
        search.whenChanged(() -> {
            pageStarts.clear();
            redraw();
        });
        addClassNames("card", "trail");
        add(search, entries);
        draw();
    }

    private void redraw() {
        Parts.refill(entries, this::draw);
    }

    private void draw() {
        AuditLog.Page page = pages.apply(search.filter(), pageStarts.isEmpty() ? Long.MAX_VALUE : pageStarts.getLast());
        entries.add(new Table<>(page.items(), "No entry matches. Give a code or name in full, or clear a field.")
                .column(
                        "Entry, time (UTC)",
                        entry -> new Div(
                                new Text(String.valueOf(entry.number())),
                                Parts.hint(DAY.format(entry.at())),
                                Parts.hint(TIME.format(entry.at()))))
                .column("Who", AuditLog.Entry::actor)
                .column("What", this::what)
                .column(
                        "Change",
                        entry -> ChangeCell.of(
                                entry.content().before(), entry.content().after()))
                .column(
                        "Reason",
                        entry -> entry.content().reason() == null
                                ? null
                                : Parts.text(entry.content().reason()))
                .columnIf(redactor != null, "Action", this::redactButton)
                .build());
        Div turning = Parts.row();
        if (!pageStarts.isEmpty()) {
            turning.add(Parts.button("Newer entries", () -> turn(pageStarts::removeLast)));
        }
        Long next = page.next();
        if (next != null) {
            turning.add(Parts.button("Older entries", () -> turn(() -> pageStarts.add(next))));
        }
        entries.add(turning);
    }

    private void turn(Runnable move) {
        move.run();
        redraw();
        search.scrollIntoView();
    }

    private Button redactButton(AuditLog.Entry entry) {
        Button button = Parts.quiet("Redact", () -> askToRedact(entry.number()));
        button.setAriaLabel("Redact entry " + entry.number());
        return button;
    }

    private void askToRedact(long number) {
        FormDialog form = new FormDialog("Redact entry " + number)
                .explain(
                        "For personal data that strayed into the trail. The text is removed for good wherever this entry holds it,"
                                + " and that is logged with your reason. Other entries, the record that this one tells of, and earlier"
                                + " exports are not changed.");
        TextArea words = form.add(Fields.area("Text to remove", ""));
        form.openForReason(
                "Remove for good",
                reason -> requireNonNull(redactor).redact(number, words.getValue(), reason),
                this::redraw);
    }

    private Div what(AuditLog.Entry entry) {
        Div what = new Div(
                Parts.box("kind", new Text(SearchFields.words(entry.action()))),
                Parts.text(entry.content().subject()));
        if (entry.site() != null) {
            what.add(Parts.hint(
                    (ofMany && entry.participant() != null ? entry.participant() + " at " : "At ") + entry.site()));
        }
        if (entry.redactedBy() != null) {
            what.add(Tone.WARN.badge("Redacted by entry " + entry.redactedBy()));
        }
        return what;
    }
}
