package org.regrasp.frontend.home;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.textfield.TextField;
import java.util.List;
import java.util.Locale;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.participant.Participants;
import org.regrasp.frontend.ui.Fields;
import org.regrasp.frontend.ui.Links;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.SignedIn;
import org.regrasp.frontend.ui.Table;

/** Finds participants by part of their code, in several studies at once. */
final class ParticipantSearch {
    private static final String PROMPT = "Find a participant by code";

    private record Found(StudyKey study, Participants.Summary participant) {}

    final TextField field = Fields.search("");
    final Div results = new Div();
    private final Participants participants;
    private final List<StudyKey> studies;

    ParticipantSearch(Participants participants, List<StudyKey> studies) {
        this.participants = participants;
        this.studies = studies;
        field.setAriaLabel(PROMPT);
        field.setPlaceholder(PROMPT);
        field.setWidth("16rem");

        field.addValueChangeListener(typed -> show(typed.getValue().strip().toLowerCase(Locale.ROOT)));
        results.setVisible(false);
    }

    private void show(String wanted) {
        results.setVisible(!wanted.isEmpty());
        if (!wanted.isEmpty()) {
            Parts.refill(results, () -> results.add(card(matching(wanted))));
        }
    }

    private List<Found> matching(String wanted) {
        return studies.stream()
                .flatMap(study -> participants.list(SignedIn.actor(), study).stream()
                        .filter(participant ->
                                participant.code().toLowerCase(Locale.ROOT).contains(wanted))
                        .map(participant -> new Found(study, participant)))
                .toList();
    }

    private static Section card(List<Found> matches) {
        return Parts.card(
                "Found",
                new Table<>(matches, "No code at your sites holds that.")
                        .column(
                                "Participant",
                                found -> Links.to(found.study()
                                        .participant(found.participant().code())))
                        .column("Study", found -> found.study().code())
                        .column("Site", found -> found.participant().site())
                        .column("Stage", found -> found.participant().stage())
                        .build());
    }
}
