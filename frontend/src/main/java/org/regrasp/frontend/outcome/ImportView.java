package org.regrasp.frontend.outcome;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.dependency.StyleSheet;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.upload.Upload;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.streams.UploadEvent;
import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.common.ConflictException;
import org.regrasp.backend.outcome.ImportPreview;
import org.regrasp.backend.outcome.ImportPreview.Effect;
import org.regrasp.backend.outcome.Matching;
import org.regrasp.backend.outcome.OutcomeImports;
import org.regrasp.backend.outcome.SheetUpload;
import org.regrasp.backend.sheet.Column;
import org.regrasp.backend.sheet.Problem;
import org.regrasp.backend.study.Measure;
import org.regrasp.frontend.ui.FormDialog;
import org.regrasp.frontend.ui.Links;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Screen;
import org.regrasp.frontend.ui.Shell;
import org.regrasp.frontend.ui.Table;
import org.regrasp.frontend.ui.Tone;
import org.regrasp.signal.Texts;

/** Takes a sheet of outcomes, shows what importing it would do, and imports it. */
@Route(value = "studies/:study/import", layout = Shell.class)
@StyleSheet("styles/outcome.css")
public class ImportView extends Screen {
    private static final long serialVersionUID = 1L;

    private final OutcomeImports imports;
    private @Nullable StudyKey drawnFor;
    private @Nullable SheetUpload file;
    private Matching matching = Matching.SUGGESTED;
    private String focused = "";
    private String refusal = "";
    private String receipt = "";

    public ImportView(OutcomeImports imports) {
        this.imports = imports;
    }

    @Override
    protected void draw() {
        List<Measure> measures = imports.measures(actor(), study());
        if (!study().equals(drawnFor)) {
            // The router keeps this view when only the study in its address changes.
            drawnFor = study();
            file = null;
        }
        heading("Import outcomes");
        if (!receipt.isEmpty()) {
            Div done = Parts.box(
                    "receipt",
                    new Text(receipt + " "),
                    new Anchor(Links.study(study()) + "/participants", "See the participants"));
            add(Parts.status(done));
        }
        SheetUpload chosen = file;
        boolean shown = chosen != null
                && Parts.attempt(
                        () -> preview(chosen, imports.preview(actor(), study(), chosen, matching)),
                        why -> refusal = chosen.name() + ": " + why);
        if (!shown) {
            add(Parts.problem(refusal), chooser(measures));
        }
        refusal = "";
        receipt = "";
        focused = "";
    }

    private Section chooser(List<Measure> measures) {
        Upload upload = new Upload(this::receive);
        upload.setMaxFiles(1);
        upload.setMaxFileSize(SheetUpload.LARGEST_BYTES);
        upload.setUploadButton(new Button("Choose a file"));
        upload.addFileRejectedListener(_ -> {
            refusal = "Choose one file, of at most " + Texts.size(SheetUpload.LARGEST_BYTES) + ". Split a larger one.";
            restart();
        });
        upload.addAllFinishedListener(_ -> refresh());
        String headings = measures.stream()
                .flatMap(measure -> measure.fields().size() > 1
                        ? measure.fields().stream().map(field -> measure.key() + "_" + field.key())
                        : Stream.of(measure.key()))
                .limit(12)
                .collect(Collectors.joining(", "));
        return Parts.card(
                "Sheet",
                Parts.text(
                        "Choose a CSV, TSV or xlsx file, or a REDCap export. You see a preview first, and nothing is stored until you import."),
                upload,
                Parts.hint(
                        "The plainest layout has a row for each participant and visit, headed: participant, visit, date, "
                                + headings + ". Other headings can be matched."));
    }

    private void receive(UploadEvent event) throws IOException {
        byte[] content;
        try (InputStream in = event.getInputStream()) {
            content = in.readNBytes(SheetUpload.LARGEST_BYTES + 1);
        }
        event.getUI().accessSynchronously(() -> {
            matching = Matching.SUGGESTED;
            file = null;
            Parts.attempt(() -> file = new SheetUpload(event.getFileName(), content), why -> refusal = why);
        });
    }

    private void preview(SheetUpload chosen, ImportPreview preview) {
        MatchingCards cards = new MatchingCards(preview, matching, focused, (other, control) -> {
            matching = other;
            focused = control;
            refresh();
        });
        add(
                Parts.problem(refusal),
                Parts.card(
                        chosen.name(),
                        List.of(Parts.quiet("Choose another file", this::restart)),
                        preview.notes().stream().map(Parts::hint).toArray(Component[]::new)));
        cards.questions().ifPresent(this::add);
        if (!preview.problems().isEmpty()) {
            add(Parts.card(
                    "Problems",
                    Parts.hint(
                            "Match the columns and visits below otherwise, or correct the file and choose it again."),
                    scrolling(new Table<>(preview.problems(), "")
                            .column("Row", problem -> problem.row() == 0 ? null : problem.row())
                            .column(
                                    "Column",
                                    problem -> Optional.ofNullable(problem.column())
                                            .map(Column::label)
                                            .orElse(null))
                            .column("What to change", Problem::message)
                            .build())));
        }
        Div matches = Parts.box("columns", cards.columns());
        cards.visits().ifPresent(matches::add);
        add(matches, values(preview.plan()), bar(chosen, preview));
    }

    private static Section values(ImportPreview.Plan plan) {
        List<ImportPreview.Value> values = plan.values().stream()
                .sorted(Comparator.comparing((ImportPreview.Value value) -> value.effect() != Effect.CORRECTION)
                        .thenComparing(ImportPreview.Value::effect))
                .toList();
        return Parts.card(
                "Values",
                scrolling(new Table<>(values, "Values appear here as the problems are solved.")
                        .column("Row", ImportPreview.Value::row)
                        .column("Participant", ImportPreview.Value::participant)
                        .column("Visit", ImportPreview.Value::visit)
                        .column("Measure", ImportPreview.Value::measure)
                        .column("In the sheet", ImportPreview.Value::after)
                        .columnIf(
                                plan.count(Effect.CORRECTION) > 0,
                                "Stored now",
                                value -> value.effect() == Effect.CORRECTION ? value.before() : null)
                        .column(
                                "Effect",
                                value -> (value.effect() == Effect.NEW
                                                ? Tone.INFO
                                                : value.effect() == Effect.CORRECTION ? Tone.WARN : Tone.PLAIN)
                                        .badge(value.effect().words()))
                        .build()));
    }

    private static Div scrolling(Div table) {
        Div frame = Parts.box("scrolling", table);
        frame.getElement().setAttribute("tabindex", "0");
        return frame;
    }

    private Div bar(SheetUpload chosen, ImportPreview preview) {
        ImportPreview.Plan plan = preview.plan();
        int corrections = plan.count(Effect.CORRECTION);
        boolean changes = plan.count(Effect.NEW) + corrections > 0;
        String summary = !preview.problems().isEmpty()
                ? Texts.counted(preview.problems().size(), "problem") + " to solve. Nothing is imported until all are."
                : !changes
                        ? "Everything in this sheet is stored already."
                        : counts(
                                plan.count(Effect.NEW),
                                corrections,
                                plan.count(Effect.UNCHANGED),
                                plan.unknownCodes().size());
        Button go = Parts.primary("Import", () -> {
            if (corrections == 0) {
                Parts.attempt(() -> apply(chosen, plan, ""), why -> refusal = why);
                refresh();
            } else {
                new FormDialog("Why do stored values change?")
                        .explain("The reason is kept with " + Texts.counted(corrections, "correction")
                                + ". Assessors can read it.")
                        .openForReason("Import", reason -> apply(chosen, plan, reason), this::refresh);
            }
        });
        go.setEnabled(preview.problems().isEmpty() && changes);
        return Parts.box("action-bar", Parts.status(Parts.box("running", new Text(summary))), go);
    }

    private void apply(SheetUpload chosen, ImportPreview.Plan plan, String reason) {
        try {
            OutcomeImports.Receipt done = imports.apply(actor(), study(), chosen, matching, plan.fingerprint(), reason);
            receipt = "Imported from " + chosen.name() + ": "
                    + counts(done.added(), done.corrected(), done.unchanged(), done.newParticipants());
            file = null;
        } catch (ConflictException stale) {
            refusal = String.valueOf(stale.getMessage());
        }
    }

    private void restart() {
        file = null;
        refresh();
    }

    private static String counts(int added, int corrected, int unchanged, int participants) {
        return Texts.counted(added, "new value") + ", " + Texts.counted(corrected, "correction") + ", " + unchanged
                + " unchanged"
                + (participants == 0 ? "" : ", " + Texts.counted(participants, "new historical participant")) + ".";
    }
}
