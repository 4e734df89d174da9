package org.regrasp.frontend.group;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.progressbar.ProgressBar;
import com.vaadin.flow.router.Route;
import java.util.function.Consumer;
import org.regrasp.backend.analysis.Reanalysis;
import org.regrasp.backend.group.GroupBiomarkers;
import org.regrasp.frontend.recording.SettingsForm;
import org.regrasp.frontend.ui.Links;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Polling;
import org.regrasp.frontend.ui.Screen;
import org.regrasp.frontend.ui.Shell;
import org.regrasp.frontend.ui.Tabs;
import org.regrasp.frontend.ui.Tone;
import org.regrasp.signal.Texts;

@Route(value = "studies/:study/biomarkers", layout = Shell.class)
public class GroupView extends Screen {
    private static final long serialVersionUID = 1L;

    private final GroupBiomarkers biomarkers;
    private final Reanalysis reanalysis;

    public GroupView(GroupBiomarkers biomarkers, Reanalysis reanalysis) {
        this.biomarkers = biomarkers;
        this.reanalysis = reanalysis;
    }

    @Override
    protected void draw() {
        GroupBiomarkers.State state = biomarkers.state(actor(), study());
        Div heading = heading("Biomarkers");
        if (state.mayChange()) {
            heading.add(Parts.button(
                    "Change the study's settings",
                    () -> new SettingsForm("Settings of all recordings", state.settings())
                            .open(
                                    (settings, reason) ->
                                            reanalysis.setStudySettings(actor(), study(), settings, reason),
                                    this::refresh)));
        }
        add(
                Parts.hint(
                        Texts.counted(state.recordings(), "recording") + ". " + SettingsForm.words(state.settings())
                                + ". All figures are mirrored so that the lesion lies on the left, and the impaired hand on the right."));
        if (state.differing() + state.failed() > 0) {
            add(Parts.row(
                    Tone.WARN.badge("Check"),
                    Parts.hint("Recordings with settings of their own: " + state.differing()
                            + ". Left out because their analysis failed: " + state.failed() + ".")));
        }
        if (state.waiting() > 0) {
            add(progress(state));
        }
        String code = study().code();
        add(new Tabs()
                .add("CBPT and ERD", () -> RhythmsCards.of(biomarkers.rhythms(actor(), study()), code))
                .add("Links", () -> LinksCards.of(biomarkers.links(actor(), study()), code))
                .add("Coherence index", () -> IndexCard.of(biomarkers.coherenceIndex(actor(), study()), study()))
                .build("Kind of biomarker", Links.study(study()) + "/biomarkers", query("tab")));
    }

    private Div progress(GroupBiomarkers.State first) {
        ProgressBar bar = Parts.progress("Progress of the analyses", 0);
        Paragraph words = Parts.text("");
        Consumer<GroupBiomarkers.State> show = state -> {
            words.setText(Texts.counted(state.waiting(), "recording")
                    + " still to analyse. Until then the figures below hold earlier results.");
            bar.setValue(1 - (double) state.waiting() / Math.max(1, state.recordings()));
            if (state.waiting() == 0) {
                refresh();
            }
        };
        show.accept(first);
        Div box = Parts.box("card", words, bar);
        Polling.whileShown(
                box, () -> Parts.attempt(() -> show.accept(biomarkers.state(actor(), study())), _ -> refresh()));
        return box;
    }
}
