package org.regrasp.frontend.therapy;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Section;
import java.util.List;
import java.util.Optional;
import org.regrasp.backend.therapy.Sessions;

/** The parts of a session's page that depend on its therapy. */
interface SessionResults {
    /** Names and values in turn. */
    List<Object> facts();

    /** The figures of the session as a whole. */
    Optional<Section> overview();

    String inOneLine(Sessions.Run run);

    Div details(Sessions.Run run);
}
