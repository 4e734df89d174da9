package org.regrasp.frontend.participant;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.datepicker.DatePicker;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.Route;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.participant.Enrolling;
import org.regrasp.backend.participant.Participants;
import org.regrasp.backend.participant.Stage;
import org.regrasp.backend.study.Studies;
import org.regrasp.frontend.ui.Fields;
import org.regrasp.frontend.ui.FormDialog;
import org.regrasp.frontend.ui.Links;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Screen;
import org.regrasp.frontend.ui.Shell;
import org.regrasp.frontend.ui.Table;
import org.regrasp.frontend.ui.Tone;
import org.regrasp.signal.BadInputException;

@Route(value = "studies/:study/participants", layout = Shell.class)
public class ParticipantsView extends Screen {
    private static final long serialVersionUID = 1L;

    private final Participants participants;
    private final Enrolling enrolling;
    private final Studies studies;

    public ParticipantsView(Participants participants, Enrolling enrolling, Studies studies) {
        this.participants = participants;
        this.enrolling = enrolling;
        this.studies = studies;
    }

    static Span badge(Stage stage) {
        Tone tone = switch (stage) {
            case SCREENING, CONSENTED, ELIGIBLE -> Tone.INFO;
            case ALLOCATED -> Tone.GOOD;
            case OFF_THERAPY, WITHDRAWN, LOST_TO_FOLLOW_UP -> Tone.WARN;
            case EXCLUDED, HISTORICAL -> Tone.PLAIN;
        };
        return tone.badge(stage.words());
    }

    @Override
    protected void draw() {
        List<Participants.Summary> all = participants.list(actor(), study());
        Studies.Listing study = studies.get(actor(), study());
        Div heading = heading("Participants");
        if (study.clearance().may(Permission.ENROL)) {
            studies.whyLocked(actor(), study())
                    .or(() -> study.enrolling() ? Optional.empty() : Optional.of("Enrolment is closed."))
                    .ifPresentOrElse(
                            why -> add(Parts.hint(why)),
                            () -> heading.add(Parts.primary("Screen someone", this::screen)));
        }
        add(Parts.card(
                "Screening log",
                Parts.searchable(
                        "Code, site or stage",
                        all,
                        row -> row.code() + " " + row.site() + " " + row.stage().words(),
                        this::table)));
    }

    private Div table(List<Participants.Summary> rows) {
        return new Table<>(
                        rows,
                        "Nobody has been screened yet. Everyone who is considered for the study goes into this log.")
                .column("Code", row -> Links.to(study().participant(row.code())))
                .column("Site", Participants.Summary::site)
                .column("Stage", row -> badge(row.stage()))
                .column("Screened", Participants.Summary::screenedOn)
                .column("Allocated", Participants.Summary::allocatedOn)
                .column("Note", Participants.Summary::note)
                .build();
    }

    private void screen() {
        List<Participants.ScreeningForm> forms = participants.screeningForms(actor(), study());
        BadInputException.require(
                !forms.isEmpty(), "None of your sites has the protocol yet. It is released under Set-up.");
        FormDialog form = new FormDialog("Screen someone")
                .explain("Enter no name here or anywhere else. Keep the list that links codes to people at the site.");
        Select<Participants.ScreeningForm> site =
                form.add(Fields.choice("Site", forms, option -> option.site().code(), null));
        TextField code = form.add(Fields.text("Code", ""));
        DatePicker date = form.add(Fields.date("Screened on", null));
        Div questions = form.add(Parts.box("form"));
        AtomicReference<Answers> answers = new AtomicReference<>(new Answers(questions, List.of(), Map.of()));
        site.addValueChangeListener(chosen -> {
            code.setValue(chosen.getValue().suggestedCode());
            date.setValue(chosen.getValue().today());
            questions.removeAll();
            answers.set(new Answers(questions, chosen.getValue().criteria(), Map.of()));
        });
        if (forms.size() == 1) {
            site.setValue(forms.getFirst());
        }
        form.open(
                "Add to the log",
                () -> enrolling.screen(
                        actor(),
                        study(),
                        Fields.required(site).site().code(),
                        code.getValue(),
                        Fields.required(date),
                        requireNonNull(answers.get()).read()),
                () -> UI.getCurrent()
                        .navigate(Links.participant(
                                study().participant(code.getValue().strip()))));
    }
}
