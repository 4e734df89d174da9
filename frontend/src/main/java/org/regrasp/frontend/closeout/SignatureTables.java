package org.regrasp.frontend.closeout;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Clearance;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.closeout.Signable;
import org.regrasp.backend.signature.Signature;
import org.regrasp.backend.signature.Signing;
import org.regrasp.frontend.ui.Links;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Table;
import org.regrasp.frontend.ui.Tone;

/** How signatures look wherever they are listed. */
final class SignatureTables {
    private SignatureTables() {}

    /** Newest first. With a study, each row also says what was signed. */
    static Div signatures(List<Signature> signatures, @Nullable StudyKey study) {
        Table<Signature> table = new Table<>(signatures.reversed(), "Nothing has been signed yet. A clinician signs.");
        if (study != null) {
            table.column(
                            "Participant",
                            signature -> participant(study, signature.part().participant()))
                    .column("Content", Signature::title);
        }
        return table.column("Signed by", signature -> signature.fullName() + " (" + signature.username() + ")")
                .column(
                        "When",
                        signature ->
                                Parts.moment(signature.at(), signature.site().zone()))
                .column(
                        "Meaning",
                        signature -> study == null
                                ? new Div(new Text(signature.meaning().words()), Parts.hint(signature.statement()))
                                : signature.meaning())
                .column("State", signature -> signature.holds() ? Tone.GOOD.badge("Holds") : Tone.BAD.badge("Lapsed"))
                .build();
    }

    static Span badge(Signable.State state) {
        Tone tone = switch (state) {
            case NOT_DUE -> Tone.PLAIN;
            case DUE -> Tone.WARN;
            case LAPSED -> Tone.BAD;
            case APPROVED -> Tone.GOOD;
        };
        return tone.badge(state.words());
    }

    /** Name, meaning and time of each signature that holds. */
    static @Nullable Div holders(Signable signable) {
        Component[] lines = signable.signatures().stream()
                .filter(Signature::holds)
                .map(signature -> new Div(
                        new Text(signature.fullName()),
                        Parts.hint(signature.meaning().words() + ", "
                                + Parts.moment(signature.at(), signature.site().zone()))))
                .toArray(Component[]::new);
        return lines.length == 0 ? null : new Div(lines);
    }

    static Component opener(Signing signing, Clearance clearance, Signable signable, Runnable afterwards) {
        boolean signs =
                clearance.may(Permission.SIGN, signable.site().id()) && signable.state() != Signable.State.APPROVED;
        return named(
                Parts.quiet(
                        signs ? "Read and sign" : "Read",
                        () -> SignatureDialog.open(signing, clearance.study(), signable.part(), afterwards)),
                signable.title());
    }

    /** A table has many buttons with one label, which a screen reader must tell apart. */
    static Button named(Button button, String what) {
        button.setAriaLabel(button.getText() + " " + what);
        return button;
    }

    static @Nullable Anchor participant(StudyKey study, @Nullable String code) {
        return code == null ? null : new Anchor(Links.tab(study.participant(code), "signatures-and-locks"), code);
    }
}
