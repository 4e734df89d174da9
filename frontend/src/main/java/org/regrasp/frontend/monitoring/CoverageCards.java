package org.regrasp.frontend.monitoring;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.monitoring.Coverage;
import org.regrasp.backend.monitoring.Target;
import org.regrasp.frontend.ui.Links;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Table;
import org.regrasp.frontend.ui.Tone;

/** How much is verified against its source: in all, by site and by participant. */
final class CoverageCards {
    private CoverageCards() {}

    static Div of(StudyKey study, Coverage coverage) {
        Div tiles = Parts.box("tiles");
        for (Target.Kind kind : Coverage.KINDS) {
            Coverage.Tally tally = coverage.of(kind);
            // Rounded down, so that 100% means all.
            tiles.add(Parts.tile(
                    heading(kind),
                    tally.values() == 0 ? "–" : 100L * tally.verified() / tally.values() + "%",
                    share(tally) + " verified"));
        }
        tiles.add(Parts.tile("Lapsed", String.valueOf(coverage.total().lapsed()), "changed since their mark"));

        Table<Map.Entry<String, Coverage>> sites = new Table<>(
                        List.copyOf(coverage.bySite().entrySet()), "Nothing has been entered yet.")
                .column("Site", Map.Entry::getKey);
        Table<Coverage.Row> participants = new Table<>(
                        coverage.rows().stream()
                                .sorted(Comparator.comparing(row -> row.total().lapsed() == 0))
                                .toList(),
                        "Nothing has been entered yet.")
                .column(
                        "Participant",
                        row -> row.participant() == null
                                ? new Anchor(Links.study(study) + "/safety", "No participant")
                                : new Anchor(
                                        Links.tab(study.participant(row.participant()), "queries"), row.participant()))
                .column("Site", Coverage.Row::site);
        for (Target.Kind kind : Coverage.KINDS) {
            sites.column(heading(kind), site -> cell(site.getValue().of(kind)));
            participants.column(heading(kind), row -> cell(row.of(kind)));
        }
        return Parts.box(
                "stack",
                tiles,
                Parts.card("By site", sites.build()),
                Parts.card(
                        "By participant",
                        Parts.hint("Those with a lapsed mark come first. Choose one to verify their values."),
                        participants.build()));
    }

    private static String heading(Target.Kind kind) {
        return switch (kind) {
            case ENROLMENT -> "Enrolment";
            case OUTCOME, VISIT -> "Outcomes";
            case SAFETY -> "Safety records";
            case SESSION -> "Sessions";
        };
    }

    private static String share(Coverage.Tally tally) {
        return tally.verified() + " of " + tally.values();
    }

    private static @Nullable Div cell(Coverage.Tally tally) {
        if (tally.values() == 0 && tally.lapsed() == 0) {
            return null;
        }
        Div cell =
                Parts.row(tally.verified() == tally.values() ? Tone.GOOD.badge(share(tally)) : new Span(share(tally)));
        if (tally.lapsed() > 0) {
            cell.add(Tone.WARN.badge(tally.lapsed() + " lapsed"));
        }
        return cell;
    }
}
