package org.regrasp.backend.common;

import org.jspecify.annotations.Nullable;

/** The scheme by which tokens, stations' credentials and the monitoring key are sent. */
public final class Bearer {
    public static final String SCHEME = "Bearer";

    private Bearer() {}

    /** Empty for a request with no such Authorization header. */
    public static String tokenIn(@Nullable String header) {
        String start = SCHEME + " ";
        return header != null && header.regionMatches(true, 0, start, 0, start.length())
                ? header.substring(start.length()).strip()
                : "";
    }
}
