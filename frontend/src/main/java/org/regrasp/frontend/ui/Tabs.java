package org.regrasp.frontend.ui;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Nav;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The parts of a page, of which one is drawn. Each has an address of its own. */
public final class Tabs {
    private final Map<String, Supplier<Component>> contents = new LinkedHashMap<>();

    public Tabs add(String name, Supplier<Component> content) {
        contents.put(name, content);
        return this;
    }

    /** The strip of links, and the tab whose key is {@code chosen}, or else the first. {@code address} may have a query. */
    public List<Component> build(String label, String address, String chosen) {
        String shown = contents.keySet().stream()
                .filter(name -> key(name).equals(chosen))
                .findFirst()
                .orElse(contents.keySet().iterator().next());
        Nav strip = strip(
                label,
                contents.keySet().stream()
                        .map(name -> Links.place(
                                address + (address.contains("?") ? "&" : "?") + "tab=" + key(name),
                                name,
                                name.equals(shown))));
        return List.of(strip, requireNonNull(contents.get(shown)).get());
    }

    public static Nav strip(String label, Stream<Anchor> links) {
        Nav strip = new Nav();
        strip.addClassName("tabs");
        strip.setAriaLabel(label);
        links.forEach(strip::add);
        return strip;
    }

    private static String key(String name) {
        return name.toLowerCase(Locale.ROOT).replace(' ', '-');
    }
}
