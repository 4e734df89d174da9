package org.regrasp.backend.export;

import java.io.IOException;

/** The receiver stopped taking an export, as when a download is cancelled. That is no fault of the server. */
public class AbandonedExportException extends IOException {
    private static final long serialVersionUID = 1L;

    AbandonedExportException(Throwable cause) {
        super("The download was cancelled, or lost its connection.", cause);
    }
}
