package org.regrasp.backend.analysis;

import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.common.Rows;
import org.regrasp.signal.Json;
import org.regrasp.signal.Sha256;
import org.regrasp.signal.importing.ChannelUse;
import org.regrasp.signal.importing.Meanings;
import org.regrasp.signal.recording.ChannelNames;
import org.regrasp.signal.report.Condition;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Remembers what each site's files call their channels and cues. */
@Component
class SiteMeanings {
    private final JdbcClient db;

    SiteMeanings(JdbcClient db) {
        this.db = db;
    }

    /** What was chosen last time, and otherwise what the names suggest. */
    Meanings suggest(Site site, List<String> channels, Collection<String> labels) {
        Map<String, ChannelUse> uses = known(site, "channel", ChannelUse.class);
        Map<String, Condition> conditions = known(site, "cue", Condition.class);
        Map<String, Condition> cues = new HashMap<>();
        labels.forEach(label ->
                Optional.ofNullable(conditions.get(key(label))).ifPresent(condition -> cues.put(label, condition)));
        Set<String> taken = new HashSet<>();
        List<ChannelUse> suggested = new ArrayList<>();
        for (String channel : channels) {
            ChannelUse use = uses.getOrDefault(key(ChannelNames.key(channel)), ChannelUse.guessed(channel));
            suggested.add(taken.add(use.name()) ? use : ChannelUse.NONE);
        }
        return new Meanings(suggested, cues, known(site, "mains", Integer.class).get(key("")));
    }

    void remember(Site site, List<String> channels, Collection<String> labels, Meanings meanings) {
        // Backwards, so that the first of two channels with one name is the one remembered.
        for (int i = channels.size() - 1; i >= 0; i--) {
            put(
                    site,
                    "channel",
                    ChannelNames.key(channels.get(i)),
                    meanings.channels().get(i));
        }
        labels.forEach(label -> put(site, "cue", label, meanings.cues().get(label)));
        put(site, "mains", "", meanings.mainsHz());
    }

    private <T> Map<String, T> known(Site site, String kind, Class<T> type) {
        Map<String, T> known = new HashMap<>();
        db.sql("select label, meaning from site_meaning where site_id = ? and kind = ?")
                .params(site.id(), kind)
                .query((ResultSet row) -> {
                    known.put(row.getString("label"), Rows.json(row, "meaning", type));
                });
        return known;
    }

    private void put(Site site, String kind, String label, @Nullable Object meaning) {
        if (meaning == null) {
            db.sql("delete from site_meaning where site_id = ? and kind = ? and label = ?")
                    .params(site.id(), kind, key(label))
                    .update();
        } else {
            db.sql("insert into site_meaning values (?, ?, ?, ?::jsonb)"
                            + " on conflict (site_id, kind, label) do update set meaning = excluded.meaning")
                    .params(site.id(), kind, key(label), Json.write(meaning))
                    .update();
        }
    }

    /** A label is text from a file, which could be anything, so only its digest is stored. */
    private static String key(String label) {
        return Sha256.of(label);
    }
}
