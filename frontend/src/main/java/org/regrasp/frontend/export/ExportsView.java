package org.regrasp.frontend.export;

import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.VaadinServletResponse;
import com.vaadin.flow.server.streams.DownloadEvent;
import com.vaadin.flow.server.streams.DownloadHandler;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.audit.Assurances;
import org.regrasp.backend.export.AbandonedExportException;
import org.regrasp.backend.export.ExportKind;
import org.regrasp.backend.export.Exports;
import org.regrasp.frontend.ui.Fields;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Screen;
import org.regrasp.frontend.ui.Shell;
import org.springframework.http.HttpStatus;

@Route(value = "studies/:study/exports", layout = Shell.class)
public class ExportsView extends Screen {
    private static final long serialVersionUID = 1L;
    private static final String ALL_SITES = "All your sites";

    private final Exports exports;
    private final Assurances assurances;

    public ExportsView(Exports exports, Assurances assurances) {
        this.assurances = assurances;
        this.exports = exports;
    }

    @Override
    protected void draw() {
        Exports.Offer offer = exports.offer(actor(), study());
        Select<String> site = Fields.choice(
                "Sites",
                Stream.concat(Stream.of(ALL_SITES), offer.sites().stream()).toList(),
                code -> code,
                ALL_SITES);
        site.setVisible(offer.sites().size() > 1);
        heading("Exports", site);
        add(Parts.hint((offer.sites().size() == 1
                        ? "Each export covers site " + offer.sites().getFirst() + ". "
                        : "")
                + (offer.showsArms()
                        ? "All but the open report can show the arms: do not pass them to anyone who is blinded. "
                        : "You are blinded, so none shows an arm. ")
                + "Every download is logged."));
        ExportStatus status = new ExportStatus(exports, actor(), study());
        add(
                status,
                Parts.redrawn(
                        "columns",
                        cards -> {
                            String only = site.getValue().equals(ALL_SITES) ? null : site.getValue();
                            offer.kinds().stream()
                                    .filter(kind -> only == null || kind != ExportKind.ETHICS_CLOSED)
                                    .forEach(kind -> cards.add(Parts.card(
                                            kind.words(),
                                            List.of(link(kind, only, status)),
                                            Parts.text(purpose(kind)))));
                        },
                        site));
        add(Parts.card(
                "Checking a signed export",
                Parts.text("Run \"regrasp verify FILE.zip\"; it needs no server."
                        + " It names anything that was altered, and prints the fingerprint of the key that signed."
                        + " Give your readers this server's fingerprint by another way than the export:"),
                Parts.box(
                        "secret",
                        new Text(assurances.protection(actor(), study()).fingerprint()))));
    }

    private Anchor link(ExportKind kind, @Nullable String site, ExportStatus status) {
        Actor actor = actor();
        StudyKey study = study();
        DownloadHandler handler = event -> {
            try {
                status.finished(exports.take(actor, study, kind, site, (fileName, mediaType) -> {
                    event.setFileName(fileName);
                    event.setContentType(mediaType);
                    return event.getOutputStream();
                }));
            } catch (AbandonedExportException abandoned) {
                status.failed(kind, abandoned);
            } catch (IOException | RuntimeException failure) {
                status.failed(kind, failure);
                fail(event, failure);
            }
        };
        Anchor link = new Anchor(handler, "Download");
        link.setAriaLabel("Download: " + kind.words());
        return link;
    }

    /** Once bytes have left, only a cut connection keeps the browser from saving them as a whole file. */
    private static void fail(DownloadEvent event, Exception failure) throws IOException {
        HttpServletResponse response = ((VaadinServletResponse) event.getResponse()).getHttpServletResponse();
        if (response.isCommitted() || !ExportStatus.isRefusal(failure)) {
            throw new IOException("An export broke off", failure);
        }
        response.reset();
        response.setStatus(HttpStatus.FORBIDDEN.value());
    }

    private static String purpose(ExportKind kind) {
        return switch (kind) {
            case ETHICS ->
                "For an ethics board or a steering committee: a PDF of enrolment,"
                        + " consent, safety and dose, with the arms pooled, and its tables. Signed.";
            case ETHICS_CLOSED ->
                "For the data monitoring committee alone: the same by arm, with the outcomes, for all sites. Signed.";
            case AUDIT -> "For an auditor: who did what, when and why, to read and for programs. Signed.";
            case TABLES ->
                "For a statistician: tidy CSV files and a workbook, with a data dictionary. The outcomes sheet can be imported again.";
            case ODM ->
                "For another trial system or an archive: the forms, the data and each value's history as ODM 1.3.2 XML.";
            case BIDS ->
                "For sharing and for EEG tools: de-identified recordings with their events, channels and outcomes. It can be large.";
        };
    }
}
