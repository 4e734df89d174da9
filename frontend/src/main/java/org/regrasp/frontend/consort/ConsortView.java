package org.regrasp.frontend.consort;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.dependency.StyleSheet;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.router.Route;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.consort.Consort;
import org.regrasp.backend.consort.Doubt;
import org.regrasp.frontend.ui.Downloads;
import org.regrasp.frontend.ui.Links;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Screen;
import org.regrasp.frontend.ui.Shell;
import org.regrasp.frontend.ui.Table;
import org.regrasp.frontend.ui.Tabs;
import org.regrasp.frontend.ui.Tone;
import org.regrasp.signal.Texts;

@Route(value = "studies/:study/consort", layout = Shell.class)
@StyleSheet("styles/consort.css")
public class ConsortView extends Screen {
    private static final long serialVersionUID = 1L;

    private final Consort consort;

    public ConsortView(Consort consort) {
        this.consort = consort;
    }

    @Override
    protected void draw() {
        String site = query("site").isEmpty() ? null : query("site");
        Consort.Diagram diagram = consort.diagram(actor(), study(), site);
        heading("CONSORT flow diagram", download(site, Consort.Format.SVG)).add(download(site, Consort.Format.PDF));
        if (diagram.sites().size() > 1) {
            add(Tabs.strip(
                    "Site",
                    Stream.concat(
                            Stream.of(tab("All sites", "")),
                            diagram.sites().stream().map(choice -> tab(choice.name(), choice.code())))));
        }
        if (!diagram.doubts().isEmpty()) {
            add(doubts(diagram.doubts()));
        }
        add(Parts.box(
                "card",
                Parts.hint(
                        diagram.flow().assessed().n() == 0
                                ? "Nobody has been screened yet. The diagram fills in as people are screened on the Participants page."
                                : "Computed from the records as they are now. Choose a box to see who is in it."),
                new FlowFigure(study(), diagram)));
    }

    private Anchor tab(String label, String site) {
        return Links.place(
                Links.study(study()) + "/consort" + (site.isEmpty() ? "" : "?site=" + Links.segment(site)),
                label,
                site.equalsIgnoreCase(query("site")));
    }

    private Component doubts(List<Doubt> doubts) {
        return Parts.box(
                "card",
                new Details(
                        Tone.WARN.badge(Texts.counted(doubts.size(), "record") + " to check before publishing"),
                        new Table<>(doubts, "")
                                .column(
                                        "Participant",
                                        doubt -> Links.to(study().participant(
                                                        doubt.person().code())))
                                .column("What to check", Doubt::text)
                                .build()));
    }

    /** The file is made when it is fetched, so the guard is asked and the trail written each time. */
    private Anchor download(@Nullable String site, Consort.Format format) {
        Actor actor = actor();
        StudyKey study = study();
        Anchor link = Downloads.link("Download " + format.name(), () -> {
            Consort.Download file = consort.download(actor, study, site, format);
            return Downloads.file(file.name(), format.mediaType(), file.content());
        });
        link.addClassName("download");
        return link;
    }
}
