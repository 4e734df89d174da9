package org.regrasp.frontend.recording;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.upload.Upload;
import com.vaadin.flow.router.Route;
import java.io.InputStream;
import java.util.Optional;
import java.util.UUID;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Subject;
import org.regrasp.backend.analysis.RecordingUploads;
import org.regrasp.backend.analysis.UploadForm;
import org.regrasp.backend.participant.Participants;
import org.regrasp.frontend.ui.Links;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Screen;
import org.regrasp.frontend.ui.Shell;
import org.regrasp.signal.Texts;

@Route(value = "studies/:study/participants/:code/upload", layout = Shell.class)
public class UploadView extends Screen {
    private static final long serialVersionUID = 1L;

    private final RecordingUploads uploads;
    private final Participants participants;
    private UUID draft = UUID.randomUUID();
    private Runnable discard = () -> {};

    public UploadView(RecordingUploads uploads, Participants participants) {
        this.uploads = uploads;
        this.participants = participants;
        addDetachListener(_ -> Parts.attempt(discard, _ -> {}));
    }

    @Override
    protected void draw() {
        Subject subject = participants.detail(actor(), participant()).subject();
        if (!subject.allows(Permission.ANALYSE_RECORDINGS)) {
            throw Permission.ANALYSE_RECORDINGS.denial();
        }
        Parts.attempt(discard, _ -> {});
        draft = UUID.randomUUID();
        Actor actor = actor();
        UUID begun = draft;
        discard = () -> uploads.discard(actor, subject.key(), begun);
        heading("Upload a recording", Links.to(subject.key()));
        Optional<String> whyLocked = participants.whyLocked(actor, subject.key());
        if (whyLocked.isPresent()) {
            add(Parts.hint(whyLocked.get()));
            return;
        }
        Paragraph refusal = Parts.problem("");
        Paragraph problem = Parts.problem("");
        Div matching = Parts.box("stack");
        Upload upload = new Upload(event -> {
            try (InputStream content = event.getInputStream()) {
                Parts.attempt(
                        () -> uploads.addFile(actor, subject.key(), begun, event.getFileName(), content),
                        why -> event.getUI().accessSynchronously(() -> refusal.setText(why)));
            }
        });
        upload.setMaxFileSize((int) Math.min(Integer.MAX_VALUE, RecordingUploads.LARGEST_BYTES));
        upload.setUploadButton(new Button("Choose files"));
        upload.addFileRejectedListener(_ -> refusal.setText(
                "A file is larger than the limit of " + Texts.size(RecordingUploads.LARGEST_BYTES) + "."));
        upload.addFileRemovedListener(_ -> refresh());
        upload.addAllFinishedListener(_ -> {
            matching.removeAll();
            problem.setText("");
            Parts.attempt(
                    () -> matching.add(new MatchingForm(uploads.preview(actor, subject.key(), begun), this::store)),
                    problem::setText);
        });
        add(
                Parts.card(
                        "Files",
                        Parts.text(
                                "Choose an EDF, BDF, GDF, XDF or BCI2000 file, or the three files of a BrainVision recording."
                                        + " Several runs of one sitting can be chosen together, and are joined in the order of their names."),
                        upload,
                        Parts.hint(
                                "Only the channels and cues that you match below are stored. File names, headers, comments and other events are"
                                        + " deleted, and with them any name or date of birth. Keep the original yourself."),
                        refusal,
                        problem),
                matching);
    }

    private void store(UploadForm form) {
        UUID id = uploads.store(actor(), participant(), draft, form);
        UI.getCurrent().navigate(Links.recording(participant(), id));
    }
}
