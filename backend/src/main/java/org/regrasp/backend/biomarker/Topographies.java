package org.regrasp.backend.biomarker;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.grasp.Biomarker;
import org.regrasp.signal.scalp.Electrodes;

/** By series and electrode, the values of a session or a week. */
public record Topographies(Map<Series, Map<String, Double>> values) {
    public Map<String, Double> of(Series series) {
        return values.getOrDefault(series, Map.of());
    }

    /** Of one recording. */
    public static Topographies of(List<Biomarker> biomarkers) {
        Topographies all = empty();
        for (Biomarker found : biomarkers) {

            all.put(new Series(Marker.CBPT, found.hand(), found.rhythm()), found.electrode(), found.cbpt());
            all.put(new Series(Marker.SHUFFLED, found.hand(), found.rhythm()), found.electrode(), found.shuffled());
            all.put(new Series(Marker.ERD, found.hand(), found.rhythm()), found.electrode(), found.erdRatio());
        }
        return all;
    }

    static Topographies empty() {
        return new Topographies(new HashMap<>());
    }

    /** At each electrode, the mean of those sessions that have it. */
    static Topographies meanOf(List<Topographies> sessions) {
        Topographies mean = empty();
        sessions.stream()
                .flatMap(session -> session.values.keySet().stream())
                .distinct()
                .forEach(series -> sessions.stream()
                        .flatMap(session -> session.of(series).entrySet().stream())
                        .collect(Collectors.groupingBy(
                                Map.Entry::getKey, Collectors.averagingDouble(Map.Entry::getValue)))
                        .forEach((electrode, value) -> mean.put(series, electrode, value)));
        return mean;
    }

    /** As they would be if left and right were swapped, in the hands and on the scalp. */
    Topographies mirrored() {
        Topographies mirrored = empty();
        values.forEach((series, map) -> map.forEach((electrode, value) -> mirrored.put(
                new Series(series.marker(), series.hand().other(), series.rhythm()),
                Electrodes.mirror(electrode),
                value)));
        return mirrored;
    }

    void put(Series series, String electrode, @Nullable Double value) {
        if (value != null && Double.isFinite(value)) {
            values.computeIfAbsent(series, _ -> new TreeMap<>()).put(electrode, value);
        }
    }
}
