package org.regrasp.frontend.closeout;

import com.vaadin.flow.component.dependency.StyleSheet;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import com.vaadin.flow.component.textfield.PasswordField;
import java.util.List;
import java.util.stream.Stream;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.signature.Meaning;
import org.regrasp.backend.signature.Part;
import org.regrasp.backend.signature.Shown;
import org.regrasp.backend.signature.Signature;
import org.regrasp.backend.signature.Signing;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.SecretFields;
import org.regrasp.frontend.ui.SignedIn;

/** Shows a visit, casebook or safety record whole, with its signatures, and lets an investigator sign what it shows. */
@StyleSheet(LocksView.STYLES)
final class SignatureDialog extends Dialog {
    private static final long serialVersionUID = 1L;

    private final Signing signing;
    private final StudyKey study;
    private final Signing.Document document;

    private SignatureDialog(Signing signing, StudyKey study, Part part, Runnable afterwards) {
        this.signing = signing;
        this.study = study;
        document = signing.document(SignedIn.actor(), study, part);
        setHeaderTitle(document.shown().heading());
        setWidth("52rem");
        setCloseOnOutsideClick(false);
        Div body = Parts.box("stack");
        if (!document.signatures().isEmpty()) {
            body.add(SignatureTables.signatures(document.signatures(), null));
            Signature newest = document.signatures().getLast();
            if (!newest.holds()) {
                body.add(changesSince(newest));
            }
        }
        body.add(sections(document.shown().sections()));
        add(body);
        getFooter().add(Parts.button("Close", this::close));
        if (document.maySign()) {
            String obstacle = document.obstacle();
            if (obstacle == null) {
                body.add(form(afterwards));
            } else {
                body.addComponentAsFirst(Parts.problem(obstacle));
            }
        }
    }

    static void open(Signing signing, StudyKey study, Part part, Runnable afterwards) {
        new SignatureDialog(signing, study, part, afterwards).open();
    }

    private Div changesSince(Signature lapsed) {
        Shown then = signing.signed(SignedIn.actor(), study, document.part(), lapsed.id());
        Div changes = Parts.box("stack changes", new H3("Changed since " + lapsed.fullName() + " signed"));
        changes.add(Parts.box(
                "sides",
                new Div(Parts.hint("As signed"), sections(then.without(document.shown()))),
                new Div(Parts.hint("Now"), sections(document.shown().without(then)))));
        return changes;
    }

    private static Div sections(List<Shown.Section> sections) {
        Div all = Parts.box("signed-content");
        for (Shown.Section section : sections) {
            all.add(
                    new H3(section.title()),
                    Parts.facts(section.lines().stream()
                            .flatMap(line -> Stream.of(line.label(), line.value()))
                            .toArray()));
        }
        return all;
    }

    private Div form(Runnable afterwards) {
        RadioButtonGroup<Meaning> meaning = new RadioButtonGroup<>("Meaning", List.of(Meaning.values()));
        meaning.setItemLabelGenerator(choice -> choice.words() + ": " + choice.statement());
        meaning.setValue(Meaning.APPROVAL);
        meaning.addThemeName("vertical");
        PasswordField password = SecretFields.neverFilledIn();
        Paragraph problem = Parts.problem("");
        getFooter().add(Parts.primary("Sign", () -> {
            // A double click arrives as two events, of which the second finds the dialog closed.
            if (!isOpened()) {
                return;
            }
            String typed = password.getValue();
            password.clear();
            if (Parts.attempt(
                    () -> signing.sign(
                            SignedIn.actor(),
                            study,
                            document.part(),
                            document.fingerprint(),
                            meaning.getValue(),
                            typed),
                    problem::setText)) {
                close();
                afterwards.run();
            } else {
                problem.scrollIntoView();
            }
        }));
        return Parts.box(
                "signing",
                new H3("Sign as " + document.signerName()),
                Parts.hint("Your signature is bound to the content above, and lapses when any of it changes."),
                meaning,
                password,
                problem);
    }
}
