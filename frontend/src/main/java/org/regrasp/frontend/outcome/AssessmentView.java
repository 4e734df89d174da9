package org.regrasp.frontend.outcome;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.dependency.StyleSheet;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Nav;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.notification.Notification;
import com.vaadin.flow.router.BeforeLeaveEvent;
import com.vaadin.flow.router.BeforeLeaveObserver;
import com.vaadin.flow.router.Location;
import com.vaadin.flow.router.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.common.ConflictException;
import org.regrasp.backend.outcome.Assessment;
import org.regrasp.backend.outcome.Assessments;
import org.regrasp.backend.outcome.Chart;
import org.regrasp.backend.outcome.Revision;
import org.regrasp.backend.outcome.Slot;
import org.regrasp.frontend.monitoring.Margin;
import org.regrasp.frontend.monitoring.Margins;
import org.regrasp.frontend.ui.FormDialog;
import org.regrasp.frontend.ui.Links;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Screen;
import org.regrasp.frontend.ui.Shell;
import org.regrasp.frontend.ui.Tabs;

/** One measure at one visit: its entry, or its result and history. */
@Route(value = "studies/:study/participants/:code/outcomes/:visit/:measure", layout = Shell.class)
@StyleSheet("styles/outcome.css")
public class AssessmentView extends Screen implements BeforeLeaveObserver {
    private static final long serialVersionUID = 1L;
    private static final String ASSESSORS_READ_IT =
            "Assessors can read the reason: say nothing of therapy, and write no names.";

    private final Assessments assessments;
    private final Margins margins;
    private @Nullable EntryForm form;
    private boolean correcting;

    public AssessmentView(Assessments assessments, Margins margins) {
        this.margins = margins;
        this.assessments = assessments;
    }

    @Override
    protected void draw() {
        form = null;
        Chart chart = assessments.chart(actor(), participant());
        Assessment assessment = chart.get(new Slot(parameter("visit"), parameter("measure")));
        heading(chart.participant().code() + " · " + assessment.title(), OutcomeWords.state(chart, assessment));
        add(measuresOfVisit(chart, assessment));
        String bar = chart.bars().get(assessment.slot());
        boolean open = chart.mayRecord() && bar == null;
        if (bar != null) {
            add(Parts.hint(bar));
        } else if (open
                && chart.needsReconsent()
                && assessment.current().map(Revision::result).isEmpty()) {
            add(
                    Parts.problem(
                            "The consent form has changed. No new result can be saved until the participant has consented again."));
        }
        if (open && (correcting || !assessment.settled())) {
            form = entry(chart, assessment);
            Div queries = new Div();
            add(queries, form);
            showBesideForm(queries, chart, assessment);
        } else {
            Margin margin = margins.of(participant(), this::refresh);
            assessment.current().ifPresent(current -> add(result(chart, assessment, current, margin)));
            add(ResultCard.queries(chart, assessment, margin));
        }
        if (form == null || !assessment.history().isEmpty()) {
            add(HistoryCard.of(assessments.history(actor(), participant(), assessment.slot()), chart.zone()));
        }
        correcting = false;
    }

    @Override
    public void beforeLeave(BeforeLeaveEvent event) {
        EntryForm open = form;
        if (open == null || !open.unsaved()) {
            return;
        }
        BeforeLeaveEvent.ContinueNavigationAction leaving = event.postpone();
        Dialog question = new Dialog(Parts.text("What you have entered is not saved."));
        question.setHeaderTitle("Leave without saving?");
        question.setCloseOnOutsideClick(false);
        question.setCloseOnEsc(false);
        question.getFooter()
                .add(
                        Parts.button("Leave", () -> {
                            question.close();
                            open.forgetChanges();
                            leaving.proceed();
                        }),
                        Parts.primary("Stay", () -> {
                            question.close();
                            leaving.cancel();
                        }));
        question.open();
    }

    /** Answering a query draws only its card anew, so that what is typed into the form stays. */
    private void showBesideForm(Div box, Chart chart, Assessment assessment) {
        Margin margin = margins.of(participant(), () -> showBesideForm(box, chart, assessment));
        box.removeAll();
        box.add(ResultCard.queries(chart, assessment, margin));
        box.setVisible(box.getComponentAt(0).isVisible());
    }

    private static Nav measuresOfVisit(Chart chart, Assessment shown) {
        Nav strip = Tabs.strip(
                "Measures of this visit",
                Stream.of(new Anchor(OutcomeWords.overview(chart.participant()), "All visits")));
        strip.addClassName("measures");
        for (Assessment other : chart.at(shown.visit().key())) {
            Anchor link = Links.place(
                    OutcomeWords.link(chart.participant(), other.slot()),
                    other.measure().name(),
                    other.slot().equals(shown.slot()));
            link.setClassName("done", other.settled());
            strip.add(link);
        }
        return strip;
    }

    private EntryForm entry(Chart chart, Assessment assessment) {
        EntryForm entry = new EntryForm(chart, assessment);
        Slot slot = assessment.slot();
        int seen = assessment.revision();
        if (assessment.settled()) {
            entry.offer(
                    Parts.button("Cancel", this::refresh),
                    Parts.primary(
                            "Save correction",
                            () -> askReason(
                                    "Correct " + assessment.title(),
                                    "Save correction",
                                    reason -> assessments.saveFinal(
                                            actor(),
                                            participant(),
                                            slot,
                                            seen,
                                            entry.date(),
                                            entry.result(),
                                            reason))));
            return entry;
        }
        List<Component> buttons = new ArrayList<>(removals(chart, assessment));
        buttons.add(Parts.button(
                "Save draft",
                () -> save(entry, () -> {
                    assessments.saveDraft(actor(), participant(), slot, seen, entry.date(), entry.result());
                    refresh();
                    Notification.show("Draft saved", 2000, Notification.Position.TOP_CENTER);
                })));
        buttons.add(Parts.primary(
                "Save as final",
                () -> save(entry, () -> {
                    assessments.saveFinal(actor(), participant(), slot, seen, entry.date(), entry.result(), "");
                    Notification.show(assessment.title() + " saved", 2000, Notification.Position.TOP_CENTER);
                    entry.forgetChanges();
                    Location target = new Location(next(assessment)
                            .map(other -> OutcomeWords.link(participant(), other))
                            .orElse(OutcomeWords.overview(participant())));
                    UI.getCurrent().navigate(target.getPath(), target.getQueryParameters());
                })));
        entry.offer(buttons.toArray(Component[]::new));
        return entry;
    }

    private Optional<Slot> next(Assessment saved) {
        Chart chart = assessments.chart(actor(), participant());
        return chart.at(saved.visit().key()).stream()
                .filter(other -> !other.settled())
                .map(Assessment::slot)
                .filter(slot -> !chart.bars().containsKey(slot))
                .findFirst();
    }

    private void save(EntryForm entry, Runnable saving) {
        Parts.attempt(
                () -> {
                    try {
                        saving.run();
                    } catch (ConflictException conflict) {
                        entry.refuse(
                                String.valueOf(conflict.getMessage()),
                                Parts.button("Drop mine and show theirs", this::refresh));
                    }
                },
                entry::refuse);
    }

    private Section result(Chart chart, Assessment assessment, Revision current, Margin margin) {
        List<Component> actions = new ArrayList<>(chart.mayRecord() ? removals(chart, assessment) : List.of());
        if (chart.mayRecord() && !chart.bars().containsKey(assessment.slot())) {
            actions.add(Parts.primary(current.result() == null ? "Enter a result" : "Correct", () -> {
                correcting = true;
                refresh();
            }));
        }
        return ResultCard.of(chart, assessment, current, actions, margin);
    }

    private List<Component> removals(Chart chart, Assessment assessment) {
        List<Component> buttons = new ArrayList<>();
        if (assessment.current().isPresent() && !chart.locked(assessment)) {
            buttons.add(Parts.button(
                    "Clear",
                    () -> askReason(
                            "Clear " + assessment.title(),
                            "Clear",
                            reason -> assessments.clear(
                                    actor(), participant(), assessment.slot(), assessment.revision(), reason))));
        }
        if (!chart.bars().containsKey(assessment.slot())
                && assessment
                        .current()
                        .filter(current -> current.state() == Revision.State.MISSING)
                        .isEmpty()) {
            buttons.add(Parts.button(
                    "Mark as missing",
                    () -> askReason(
                            "Why is " + assessment.title() + " missing?",
                            "Mark as missing",
                            reason -> assessments.markMissing(
                                    actor(), participant(), assessment.slot(), assessment.revision(), reason))));
        }
        return buttons;
    }

    private void askReason(String title, String action, Consumer<String> save) {
        new FormDialog(title).explain(ASSESSORS_READ_IT).openForReason(action, save, this::refresh);
    }
}
