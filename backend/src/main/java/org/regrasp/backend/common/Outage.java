package org.regrasp.backend.common;

import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.transaction.TransactionSystemException;

/** Tells a passing failure of the database or the disk from a fault of the software. */
public final class Outage {
    private static final String FULL = "53100";

    private Outage() {}

    /** What to tell the user, if the failure is such a one. It is logged then, since the caller will not pass it on. */
    public static Optional<String> explain(RuntimeException failure) {
        Optional<String> words = Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                .flatMap(cause -> words(cause).stream())
                .findFirst();
        if (words.isPresent()) {
            System.getLogger(Outage.class.getName()).log(System.Logger.Level.WARNING, words.get(), failure);
        }
        return words;
    }

    private static Optional<String> words(Throwable cause) {
        String state = cause instanceof SQLException refusal ? String.valueOf(refusal.getSQLState()) : "";
        if (state.equals(FULL)) {
            return Optional.of("The database's disk is full, so this was not saved. Tell an administrator.");
        }
        if (cause instanceof SQLTransientConnectionException
                || state.matches("(08|53|57P|58).*")
                || cause instanceof TransactionSystemException) {
            return Optional.of(
                    "The database is not available. In a minute, look whether this was saved, and try again if not.");
        }
        return cause instanceof UncheckedIOException
                ? Optional.of("The server could not read or write a file; its disk may be full,"
                        + " or its store of recordings away. Try again, or tell an administrator.")
                : Optional.empty();
    }
}
