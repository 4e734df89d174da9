package org.regrasp.backend.safety;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import org.regrasp.backend.common.Rows;
import org.regrasp.signal.Keyword;

public record Revision(
        int number, Action action, Dossier dossier, String reason, String recordedBy, Instant recordedAt) {
    public enum Action implements Keyword {
        ENTERED,
        CORRECTED,
        RATED,
        FOLLOWED_UP,
        NOTE_RETRACTED,
        REPORTED,
        REPORT_RETRACTED,
        VOIDED
    }

    static Revision from(ResultSet row, Dossier content) throws SQLException {
        return new Revision(
                row.getInt("revision"),
                Rows.keyword(row, "action", Action.class),
                content,
                row.getString("reason"),
                row.getString("recorded_by"),
                Rows.moment(row, "recorded_at"));
    }
}
