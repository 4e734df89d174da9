package org.regrasp.frontend.monitoring;

import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.dom.Style;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.regrasp.backend.access.ParticipantKey;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.monitoring.Audience;
import org.regrasp.backend.monitoring.Mark;
import org.regrasp.backend.monitoring.Query;
import org.regrasp.backend.monitoring.Target;
import org.regrasp.frontend.outcome.OutcomeWords;
import org.regrasp.frontend.safety.SafetyRecordView;
import org.regrasp.frontend.ui.Links;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Table;
import org.regrasp.frontend.ui.Tone;

/** How screens name and link queries and marks. */
final class QueryWords {
    private QueryWords() {}

    static Tone tone(Query.State state) {
        return switch (state) {
            case OPEN -> Tone.BAD;
            case ANSWERED -> Tone.INFO;
            case CLOSED -> Tone.PLAIN;
        };
    }

    static Span badge(Query query) {
        return tone(query.state()).badge(query.state().words());
    }

    static Span badge(Mark mark) {
        return switch (mark.state()) {
            case VERIFIED -> Tone.GOOD.badge("Verified");
            case LAPSED -> Tone.WARN.badge("Verification lapsed");
            case WITHDRAWN -> Tone.PLAIN.badge("Not verified");
        };
    }

    static String told(Mark mark) {
        String who = mark.by() + ", " + Parts.moment(mark.at(), mark.site().zone());
        String what = switch (mark.state()) {
            case VERIFIED -> "Verified by " + who + ".";
            case LAPSED -> "Changed since it was verified by " + who + ".";
            case WITHDRAWN -> "Mark withdrawn by " + who + ".";
        };
        return (what + " " + mark.note()).strip();
    }

    static String caution(Audience audience) {
        return switch (audience) {
            case EVERYONE -> "Assessors can read this: say nothing of arm, therapy or safety, and write no names.";
            case NOT_ASSESSORS -> "Blinded staff can read this: say nothing of the arm, and write no names.";
            case UNBLINDED -> "Only those who see the arms can read this. Write no names.";
        };
    }

    /** To the page that shows the value. */
    static Anchor link(StudyKey study, Target target, String text) {
        ParticipantKey participant = study.participant(Objects.requireNonNullElse(target.participant(), ""));
        String path = switch (target.kind()) {
            case OUTCOME -> OutcomeWords.link(participant, target.slot().orElseThrow());
            case VISIT -> OutcomeWords.overview(participant);
            case ENROLMENT -> Links.tab(participant, "enrolment");
            case SAFETY -> SafetyRecordView.path(study, target.key());
            case SESSION -> Links.session(participant, UUID.fromString(target.key()));
        };
        Anchor link = new Anchor(path, text);
        link.getStyle().setWhiteSpace(Style.WhiteSpace.NORMAL);
        return link;
    }

    static Div table(StudyKey study, List<Query> queries, boolean withParticipants, String whenEmpty) {
        return new Table<>(queries, whenEmpty)
                .column("Query", query -> new Anchor(QueryView.path(study, query.reference()), query.reference()))
                .column("State", QueryWords::badge)
                .columnIf(
                        withParticipants,
                        "Participant",
                        query -> query.target().participant() == null
                                ? "Site " + query.site().code()
                                : Links.to(study.participant(query.target().participant())))
                .column(
                        "Value and question",
                        query -> Parts.box(
                                "question",
                                link(study, query.target(), query.label()),
                                Parts.text(query.thread().getFirst().text())))
                .column("Raised", query -> signed(query, query.thread().getFirst()))
                .column(
                        "Last word",
                        query -> query.revision() == 1
                                ? null
                                : signed(query, query.thread().getLast()))
                .build();
    }

    private static Div signed(Query query, Query.Message message) {
        return new Div(
                new Text(message.author()),
                Parts.hint(Parts.moment(message.at(), query.site().zone())));
    }
}
