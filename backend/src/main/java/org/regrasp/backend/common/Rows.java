package org.regrasp.backend.common;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Json;
import org.regrasp.signal.Keyword;

/** Converts between columns and the types that JDBC does not know. */
public final class Rows {
    private Rows() {}

    public static OffsetDateTime stamp(Instant moment) {
        return moment.atOffset(ZoneOffset.UTC);
    }

    public static UUID id(ResultSet row, String column) throws SQLException {
        return row.getObject(column, UUID.class);
    }

    public static Instant moment(ResultSet row, String column) throws SQLException {
        return row.getObject(column, OffsetDateTime.class).toInstant();
    }

    public static @Nullable Instant momentOrNull(ResultSet row, String column) throws SQLException {
        return row.getObject(column) == null ? null : moment(row, column);
    }

    public static LocalDate date(ResultSet row, String column) throws SQLException {
        return row.getObject(column, LocalDate.class);
    }

    public static List<String> texts(ResultSet row, String column) throws SQLException {
        return List.of((String[]) row.getArray(column).getArray());
    }

    public static <E extends Enum<E> & Keyword> E keyword(ResultSet row, String column, Class<E> type)
            throws SQLException {
        return Keyword.parse(type, row.getString(column));
    }

    /** Refuses a row whose {@code format_version} is past the newest that this release reads. */
    public static void requireKnownFormat(ResultSet row, int newestKnown, String what) throws SQLException {
        BadInputException.require(
                row.getInt("format_version") <= newestKnown,
                what + " was stored by a later release; install a newer Regrasp.");
    }

    public static <T> @Nullable T jsonOrNull(ResultSet row, String column, Class<T> type) throws SQLException {
        return row.getString(column) == null ? null : json(row, column, type);
    }

    public static <T> T json(ResultSet row, String column, Class<T> type) throws SQLException {
        return Json.read(row.getString(column), type, "The stored " + column);
    }
}
