package org.regrasp.frontend.ui;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.HasDynamicTitle;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.router.RouteParameters;
import jakarta.annotation.security.PermitAll;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.ParticipantKey;
import org.regrasp.backend.access.SecondFactorNeededException;
import org.regrasp.backend.access.StudyKey;

/** A page that is drawn afresh from the services after each change. If they refuse, it shows that and nothing else. */
@PermitAll
public abstract class Screen extends Div implements BeforeEnterObserver, HasDynamicTitle {
    private static final long serialVersionUID = 1L;

    private RouteParameters route = RouteParameters.empty();
    private QueryParameters query = QueryParameters.empty();
    private String title = "";

    protected abstract void draw();

    @Override
    public final void beforeEnter(BeforeEnterEvent event) {
        route = event.getRouteParameters();
        query = event.getLocation().getQueryParameters();
        addClassName("screen");
        refresh();
    }

    @Override
    public final String getPageTitle() {
        return title + " · Regrasp";
    }

    public final void refresh() {
        removeAll();
        Parts.attempt(this::drawOrAskForSecondFactor, refusal -> {
            removeAll();
            heading("Not available");
            add(Parts.problem(refusal), new Anchor("", "Back to your home page"));
        });
    }

    /** Draws the page as if its address held this parameter, until the next navigation. */
    protected final void refreshWith(String name, String value) {
        query = query.merging(name, value);
        refresh();
    }

    private void drawOrAskForSecondFactor() {
        try {
            draw();
        } catch (SecondFactorNeededException needed) {
            removeAll();
            heading("Second factor needed");
            add(Parts.card(
                    "This study requires a second factor",
                    Parts.text(
                            "Its pages and data open once you have added an authenticator app to your account. That takes a minute, and your phone."),
                    new Anchor("account", "Set up a second factor")));
        }
    }

    protected final Div heading(String text, Component... beside) {
        title = text;
        Div row = Parts.row(new H1(text));
        row.add(beside);
        add(row);
        return row;
    }

    protected final Actor actor() {
        return SignedIn.actor();
    }

    protected final String parameter(String name) {
        return route.get(name).orElseThrow();
    }

    protected final String query(String name) {
        return query.getSingleParameter(name).orElse("");
    }

    /** From the route's {@code :study}. */
    protected final StudyKey study() {
        return new StudyKey(parameter("study"));
    }

    /** From the route's {@code :study} and {@code :code}. */
    protected final ParticipantKey participant() {
        return study().participant(parameter("code"));
    }
}
