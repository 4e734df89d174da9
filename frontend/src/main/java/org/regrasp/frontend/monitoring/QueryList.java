package org.regrasp.frontend.monitoring;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.Location;
import com.vaadin.flow.router.QueryParameters;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.monitoring.Queries;
import org.regrasp.backend.monitoring.Query;
import org.regrasp.backend.monitoring.QueryFilter;
import org.regrasp.backend.monitoring.Target;
import org.regrasp.frontend.ui.Fields;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.SignedIn;

/** A study's queries under their filters. The address keeps the filters, so that going back finds them as they were. */
final class QueryList extends Div {
    private static final long serialVersionUID = 1L;

    /** {@code key} stands in the address; {@code value} is null for any. */
    private record Option<T>(
            String key, String words, @Nullable T value) {}

    private final Queries queries;
    private final StudyKey study;
    private final Select<Option<Set<Query.State>>> state;
    private final Select<Option<String>> site;
    private final Select<Option<Target.Kind>> kind;
    private final Select<Option<Boolean>> raiser;
    private final TextField search;
    private final Div found = Parts.box("stack");

    /** {@code address} gives a parameter of the address. */
    QueryList(Queries queries, Queries.Listing all, UnaryOperator<String> address) {
        this.queries = queries;
        study = all.clearance().study();
        state = filter(
                "State",
                address.apply("state"),
                Stream.concat(
                        Stream.of(
                                new Option<>("", "Not closed", Set.of(Query.State.OPEN, Query.State.ANSWERED)),
                                new Option<>("any", "Any", Set.<Query.State>of())),
                        Stream.of(Query.State.values())
                                .map(one -> new Option<>(one.keyword(), one.words(), Set.of(one)))));
        site = filter(
                "Site",
                address.apply("site"),
                orAny(all.clearance().sites(Permission.VIEW_PARTICIPANTS).stream()
                        .map(Site::code)
                        .map(code -> new Option<>(code, code, code))));
        kind = filter(
                "About",
                address.apply("kind"),
                orAny(Stream.of(Target.Kind.values())
                        .filter(one -> all.clearance().may(Permission.VIEW_THERAPY)
                                || (one != Target.Kind.SAFETY && one != Target.Kind.SESSION))
                        .map(one -> new Option<>(one.keyword(), one.words(), one))));
        raiser = filter(
                "Raised by",
                address.apply("by"),
                orAny(Stream.of(
                        new Option<>("person", "A person", false), new Option<>("check", "An automatic check", true))));
        search = Fields.search("Search");
        search.setValue(address.apply("search"));
        search.setPlaceholder("Participant, reference or text");

        search.addValueChangeListener(_ -> changed());

        Div tiles = Parts.box("tiles");
        for (Query.State one : Query.State.values()) {
            tiles.add(Parts.tile(
                    one.words(),
                    String.valueOf(all.counts().get(one)),
                    switch (one) {
                        case OPEN -> "waiting for the site";
                        case ANSWERED -> "waiting to be closed";
                        case CLOSED -> "kept with their threads";
                    }));
        }
        addClassName("stack");
        add(tiles, Parts.box("card", Parts.box("query-filters", state, site, kind, raiser, search), found));
        show(0);
    }

    private static <T> Stream<Option<T>> orAny(Stream<Option<T>> options) {
        return Stream.concat(Stream.of(new Option<T>("", "Any", null)), options);
    }

    private <T> Select<Option<T>> filter(String label, String chosen, Stream<Option<T>> choices) {
        List<Option<T>> options = choices.toList();
        Select<Option<T>> select = Fields.choice(
                label,
                options,
                Option::words,
                options.stream()
                        .filter(option -> option.key().equals(chosen))
                        .findFirst()
                        .orElse(options.getFirst()));
        select.addValueChangeListener(_ -> changed());
        return select;
    }

    private void changed() {
        Map<String, String> kept = new TreeMap<>(Map.of(
                "state", state.getValue().key(),
                "site", site.getValue().key(),
                "kind", kind.getValue().key(),
                "by", raiser.getValue().key(),
                "search", search.getValue()));
        kept.values().removeIf(String::isEmpty);
        UI.getCurrent()
                .getPage()
                .getHistory()
                .replaceState(null, new Location(QueriesView.path(study), QueryParameters.simple(kept)), false);
        show(0);
    }

    private void show(long offset) {
        Parts.refill(found, () -> found.add(page(offset)));
    }

    private List<Component> page(long offset) {
        QueryFilter filter = new QueryFilter(
                Objects.requireNonNullElse(state.getValue().value(), Set.of()),
                site.getValue().value(),
                null,
                kind.getValue().value(),
                raiser.getValue().value(),
                search.getValue());
        Queries.Listing listing = queries.list(SignedIn.actor(), study, filter, offset);
        long end = offset + listing.items().size();
        Div foot = Parts.row();
        if (!listing.items().isEmpty()) {
            foot.add(Parts.hint((offset + 1) + " to " + end + " of " + listing.total() + ", oldest first"));
        }
        if (offset > 0) {
            foot.add(Parts.quiet("Older", () -> show(offset - Queries.PAGE)));
        }
        if (end < listing.total()) {
            foot.add(Parts.quiet("Newer", () -> show(end)));
        }
        return List.of(
                QueryWords.table(
                        study,
                        listing.items(),
                        true,
                        "No query matches. A query is raised beside its value, on a participant's pages."),
                foot);
    }
}
