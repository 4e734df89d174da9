package org.regrasp.signal.therapy;

import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Json;
import org.regrasp.signal.Texts;
import tools.jackson.databind.JsonNode;

/** A record of a therapy's own as JSON, with the version that the therapy gives its format. */
public record Stored(int version, JsonNode content) {
    private static final int MOST_CHARACTERS = 3 << 20;

    /** By way of its text, so that the station works with the very numbers that the server will read. */
    public static Stored of(int version, Object content) {
        String json = Json.write(content);
        BadInputException.require(
                json.length() <= MOST_CHARACTERS,
                "A run's plan or a participant's memory holds at most " + Texts.size(MOST_CHARACTERS));
        return new Stored(version, Json.read(json, JsonNode.class, "The therapy's data"));
    }

    public <T> T as(Class<T> type, int newestKnown) {
        Json.requireVersion(version, newestKnown, "The therapy's data");
        return Json.read(content.toString(), type, "The therapy's data");
    }
}
