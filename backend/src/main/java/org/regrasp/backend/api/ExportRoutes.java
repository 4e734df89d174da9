package org.regrasp.backend.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.NotFoundException;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.export.AbandonedExportException;
import org.regrasp.backend.export.ExportKind;
import org.regrasp.backend.export.Exports;
import org.regrasp.signal.Texts;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/studies/{study}/exports")
class ExportRoutes {
    private final Exports exports;

    ExportRoutes(Exports exports) {
        this.exports = exports;
    }

    @GetMapping
    Exports.Offer offer(Actor actor, @PathVariable String study) {
        return exports.offer(actor, new StudyKey(study));
    }

    @GetMapping("/{export}")
    void take(
            Actor actor,
            @PathVariable String study,
            @PathVariable String export,
            @RequestParam(required = false) @Nullable String site,
            HttpServletResponse response)
            throws IOException {
        ExportKind kind = Stream.of(ExportKind.values())
                .filter(any -> any.keyword().equals(export))
                .findFirst()
                .orElseThrow(() -> new NotFoundException("An export called " + Texts.quoted(export)));
        try {
            exports.take(actor, new StudyKey(study), kind, site, (fileName, mediaType) -> {
                response.setContentType(mediaType);
                response.setHeader(
                        HttpHeaders.CONTENT_DISPOSITION,
                        ContentDisposition.attachment()
                                .filename(fileName, UTF_8)
                                .build()
                                .toString());
                return response.getOutputStream();
            });
        } catch (AbandonedExportException _) {
            // The connection is gone, and the audit trail has it.
        } catch (IOException | RuntimeException failure) {
            if (response.isCommitted()) {
                // No handler may answer this: only a cut connection tells the client that the file is not whole.
                throw new IllegalStateException(
                        "An export broke off: " + failure.getClass().getName() + ": " + failure.getMessage());
            }
            response.reset();
            throw failure;
        }
    }
}
