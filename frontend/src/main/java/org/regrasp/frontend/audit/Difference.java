package org.regrasp.frontend.audit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Json;
import tools.jackson.databind.JsonNode;

/** A field in which two JSON records differ. Each value is JSON, or null where the record lacks the field. */
record Difference(
        String path, @Nullable String before, @Nullable String after) {
    /** Empty unless both are records. A redaction may have left one that no longer parses. */
    static List<Difference> between(String before, String after) {
        Map<String, String> was = fields(before);
        Map<String, String> is = fields(after);
        if (was.isEmpty() || is.isEmpty()) {
            return List.of();
        }
        return Stream.concat(is.keySet().stream(), was.keySet().stream())
                .distinct()
                .filter(path -> !Objects.equals(was.get(path), is.get(path)))
                .map(path -> new Difference(path, was.get(path), is.get(path)))
                .toList();
    }

    private static Map<String, String> fields(String record) {
        Map<String, String> fields = new LinkedHashMap<>();
        if (record.startsWith("{")) {
            try {
                collect("", Json.read(record, JsonNode.class, "The record"), fields);
            } catch (BadInputException _) {
                return Map.of();
            }
        }
        return fields;
    }

    private static void collect(String path, JsonNode node, Map<String, String> fields) {
        if (node.isEmpty()) {
            fields.put(path, node.toString());
        } else if (node.isObject()) {
            node.forEachEntry((name, field) -> collect(path.isEmpty() ? name : path + "." + name, field, fields));
        } else {
            for (int i = 0; i < node.size(); i++) {
                collect(path + "[" + i + "]", node.get(i), fields);
            }
        }
    }
}
