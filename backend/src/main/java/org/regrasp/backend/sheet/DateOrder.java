package org.regrasp.backend.sheet;

import org.regrasp.signal.Keyword;

/** The answer to what a date such as 03/04/2026 means. */
public enum DateOrder implements Keyword {
    DAY_FIRST,
    MONTH_FIRST,
    YEAR_FIRST
}
