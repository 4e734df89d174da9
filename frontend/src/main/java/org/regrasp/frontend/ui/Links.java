package org.regrasp.frontend.ui;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.server.VaadinServletRequest;
import java.util.UUID;
import org.regrasp.backend.access.ParticipantKey;
import org.regrasp.backend.access.StudyKey;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;
import org.springframework.web.util.UriUtils;

public final class Links {
    private Links() {}

    public static String study(StudyKey study) {
        return "studies/" + segment(study.code());
    }

    public static String participant(ParticipantKey participant) {
        return study(participant.study()) + "/participants/" + segment(participant.code());
    }

    public static String tab(ParticipantKey participant, String tab) {
        return participant(participant) + "?tab=" + tab;
    }

    public static String session(ParticipantKey participant, UUID session) {
        return participant(participant) + "/sessions/" + session;
    }

    public static String recording(ParticipantKey participant, UUID recording) {
        return participant(participant) + "/recordings/" + recording;
    }

    public static Anchor to(ParticipantKey participant) {
        return new Anchor(participant(participant), participant.code());
    }

    /** One of a menu's or a strip's links, marked if it leads to the page that is shown. */
    public static Anchor place(String address, String label, boolean current) {
        Anchor link = new Anchor(address, label);
        if (current) {
            link.getElement().setAttribute("aria-current", "page");
        }
        return link;
    }

    /** The server's address as this browser reached it, with no slash at its end. */
    public static String server() {
        return ServletUriComponentsBuilder.fromContextPath(
                        VaadinServletRequest.getCurrent().getHttpServletRequest())
                .toUriString();
    }

    public static String segment(String text) {
        return UriUtils.encode(text, UTF_8);
    }
}
