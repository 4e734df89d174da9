package org.regrasp.backend.consort;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.Guard;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Scope;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.audit.AuditTrail;
import org.regrasp.backend.audit.Change;
import org.regrasp.backend.pdf.Fonts;
import org.regrasp.signal.Keyword;
import org.regrasp.signal.Sha256;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Computes the flow diagram of a study, or of one site, for one reader. */
@Service
@Transactional
public class Consort {
    public enum Format implements Keyword {
        SVG,
        PDF;

        public String mediaType() {
            return this == SVG ? "image/svg+xml" : "application/pdf";
        }
    }

    /**
     * The diagram as one reader may see it.
     *
     * @param sites all that the reader may choose from
     * @param pooled whether several arms share one column because the reader is blinded
     */
    public record Diagram(Flow flow, Sheet sheet, List<Doubt> doubts, List<Site> sites, boolean pooled) {
        public String svg() {
            return SvgSheet.of(sheet);
        }
    }

    @SuppressWarnings("ArrayRecordComponent")
    public record Download(String name, Format format, byte[] content) {}

    private final Guard guard;
    private final Flows flows;
    private final Fonts fonts;
    private final AuditTrail audit;

    Consort(Guard guard, Flows flows, Fonts fonts, AuditTrail audit) {
        this.guard = guard;
        this.flows = flows;
        this.fonts = fonts;
        this.audit = audit;
    }

    /** A null site means all of the reader's. */
    @Transactional(readOnly = true)
    public Diagram diagram(Actor actor, StudyKey study, @Nullable String siteCode) {
        Scope scope = guard.study(actor, study, Permission.VIEW_THERAPY);
        Flows.Counted counted = flows.count(scope.narrowedTo(siteCode));
        return new Diagram(
                counted.flow(),
                Layout.of(counted.flow(), counted.caption()),
                counted.doubts(),
                scope.clearance().sites(Permission.VIEW_THERAPY),
                counted.pooled());
    }

    public Download download(Actor actor, StudyKey study, @Nullable String siteCode, Format format) {
        Scope scope = guard.study(actor, study, Permission.VIEW_THERAPY).narrowedTo(siteCode);
        Flows.Counted diagram = flows.count(scope);
        byte[] content = format == Format.SVG
                ? SvgSheet.of(Layout.of(diagram.flow(), diagram.caption())).getBytes(StandardCharsets.UTF_8)
                : PdfSheet.of(diagram.flow(), diagram.caption(), fonts);
        Site only = scope.sites().size() == 1 ? scope.sites().getFirst() : null;
        String name = scope.clearance().study().code() + (only == null ? "" : "-" + only.code()) + "-consort."
                + format.keyword();
        audit.record(
                actor,
                Change.of("consort-diagram-downloaded", name + (diagram.pooled() ? ", arms pooled" : ""))
                        .in(scope.studyId(), only == null ? null : only.id())
                        .to("SHA-256 " + Sha256.of(content)));
        return new Download(name, format, content);
    }
}
