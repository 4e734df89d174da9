package org.regrasp.frontend.home;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.Route;
import java.util.List;
import java.util.stream.Collectors;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.account.Accounts;
import org.regrasp.backend.account.OwnAccount;
import org.regrasp.backend.overview.Task;
import org.regrasp.backend.overview.Worklists;
import org.regrasp.backend.participant.Participants;
import org.regrasp.backend.study.Studies;
import org.regrasp.backend.study.Template;
import org.regrasp.frontend.account.ClosedStudies;
import org.regrasp.frontend.ui.Fields;
import org.regrasp.frontend.ui.FormDialog;
import org.regrasp.frontend.ui.Links;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Screen;
import org.regrasp.frontend.ui.Shell;
import org.regrasp.frontend.ui.Table;
import org.regrasp.frontend.ui.Tone;

@Route(value = "", layout = Shell.class)
public class HomeView extends Screen {
    private static final long serialVersionUID = 1L;

    private final Studies studies;
    private final Accounts accounts;
    private final Worklists worklists;
    private final Participants participants;
    private final OwnAccount ownAccount;

    public HomeView(
            Studies studies, Accounts accounts, Worklists worklists, Participants participants, OwnAccount ownAccount) {
        this.ownAccount = ownAccount;
        this.studies = studies;
        this.accounts = accounts;
        this.worklists = worklists;
        this.participants = participants;
    }

    @Override
    protected void draw() {
        List<Studies.Listing> mine = studies.mine(actor());
        List<StudyKey> searchable = mine.stream()
                .filter(study -> study.clearance().may(Permission.VIEW_PARTICIPANTS))
                .map(Studies.Listing::key)
                .toList();
        boolean administrator = accounts.isAdministrator(actor());
        Div heading = heading("Home");
        if (!searchable.isEmpty()) {
            ParticipantSearch search = new ParticipantSearch(participants, searchable);
            heading.add(search.field);
            add(search.results);
        }
        if (administrator) {
            heading.add(Parts.primary("New study", this::createStudy));
        }
        List<Section> closed = ClosedStudies.cards(ownAccount, actor());
        closed.forEach(this::add);
        if (mine.isEmpty() && closed.isEmpty()) {
            add(Parts.card(
                    "No study yet",
                    Parts.hint(
                            administrator
                                    ? "Create the first with New study."
                                    : "Ask a study's coordinator to give you a role.")));
        }
        mine.forEach(study -> add(card(study)));
    }

    private Section card(Studies.Listing study) {
        String roles = study.clearance().grants().stream()
                .map(grant -> grant.role().keyword())
                .distinct()
                .collect(Collectors.joining(", "));
        Anchor open = new Anchor(
                Links.study(study.key()) + (study.clearance().may(Permission.VIEW_PARTICIPANTS) ? "" : "/team"),
                "Open " + study.key().code());
        return Parts.card(
                study.key().code() + ": " + study.title(),
                study.clearance().practice() ? List.of(Tone.WARN.badge("Practice"), open) : List.of(open),
                Parts.hint("Waiting for you as " + roles + ":"),
                new Table<>(worklists.of(actor(), study.key()), "Nothing is due.")
                        .column(
                                "State",
                                task -> (task.overdue() ? Tone.BAD : task.due() == null ? Tone.PLAIN : Tone.INFO)
                                        .badge(task.overdue() ? "Overdue" : task.due() == null ? "Waiting" : "Due"))
                        .column("Participant", Task::participant)
                        .column("What", task -> link(study.key(), task))
                        .column("By", Task::due)
                        .build());
    }

    private static Anchor link(StudyKey study, Task task) {
        String participant = task.participant();
        Anchor link = new Anchor(
                participant == null
                        ? Links.study(study) + "/" + task.place().keyword()
                        : Links.tab(study.participant(participant), task.place().keyword()),
                task.text());
        link.addClassName("sentence");
        return link;
    }

    private void createStudy() {
        FormDialog form = new FormDialog("New study");
        TextField code = form.add(Fields.text("Code", ""));
        TextField title = form.add(Fields.text("Title", ""));
        Select<Template> template = form.add(Fields.choice("Start from", Template.values(), Template.CBPT_PILOT));
        Checkbox practice = form.add(new Checkbox("A practice study, in which simulated and replayed sessions count"));
        form.open(
                "Create the study",
                () -> studies.create(
                        actor(), code.getValue(), title.getValue(), template.getValue(), practice.getValue()),
                () -> UI.getCurrent()
                        .navigate(Links.study(new StudyKey(code.getValue().strip())) + "/team"));
    }
}
