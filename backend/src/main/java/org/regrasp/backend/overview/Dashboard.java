package org.regrasp.backend.overview;

import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.figure.Axis;
import org.regrasp.backend.figure.Figure;
import org.regrasp.backend.figure.Plot;
import org.regrasp.signal.run.Origin;

/** A study at the reader's sites, all arms together. {@code allocations} are their dates, in order. */
public record Dashboard(List<SiteRow> sites, List<LocalDate> allocations, List<LatestSession> latestSessions) {
    /** The two counts of sessions are 0 for a reader who may not see therapy data. */
    public record Figures(
            int target,
            int screened,
            int allocated,
            int retained,
            int sessions,
            int sessionsPlanned,
            int measuresExpected,
            int measuresMissing) {
        Figures plus(Figures other) {
            return new Figures(
                    target + other.target,
                    screened + other.screened,
                    allocated + other.allocated,
                    retained + other.retained,
                    sessions + other.sessions,
                    sessionsPlanned + other.sessionsPlanned,
                    measuresExpected + other.measuresExpected,
                    measuresMissing + other.measuresMissing);
        }
    }

    public record SiteRow(Site site, Figures figures) {}

    public record LatestSession(UUID id, String participant, Site site, Instant startedAt, Origin origin) {}

    public Figures total() {
        return sites.stream().map(SiteRow::figures).reduce(new Figures(0, 0, 0, 0, 0, 0, 0, 0), Figures::plus);
    }

    public Figure enrolmentFigure(boolean practice) {
        LocalDate first = allocations.getFirst();
        int weeks = (int) ChronoUnit.WEEKS.between(first, allocations.getLast()) + 1;
        NavigableMap<Long, Long> byWeek = new TreeMap<>();
        allocations.forEach(day -> byWeek.merge(ChronoUnit.WEEKS.between(first, day), 1L, Long::sum));
        List<Plot.Trace> traces = List.of(
                new Plot.Trace(
                        "Allocated",
                        Plot.Style.MAIN,
                        IntStream.rangeClosed(1, weeks)
                                .mapToObj(week ->
                                        new Plot.Value(week, (double) byWeek.headMap((long) week).values().stream()
                                                .mapToLong(Long::longValue)
                                                .sum()))
                                .toList()),
                new Plot.Trace(
                        "Target",
                        Plot.Style.REFERENCE,
                        IntStream.of(1, weeks)
                                .distinct()
                                .mapToObj(week -> new Plot.Value(week, total().target()))
                                .toList()));
        return Plot.figure(
                "Allocated so far",
                Axis.counting("Weeks from " + first, 1, weeks),
                Plot.heightFor("Participants", traces, 0, 5),
                traces,
                practice ? "Practice study" : "");
    }
}
