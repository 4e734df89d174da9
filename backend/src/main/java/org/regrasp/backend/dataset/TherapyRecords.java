package org.regrasp.backend.dataset;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.analysis.Shelf;
import org.regrasp.backend.analysis.StoredRecording;
import org.regrasp.backend.common.Rows;
import org.regrasp.backend.therapy.Verdict;
import org.regrasp.signal.Hand;
import org.regrasp.signal.exchange.SessionReport;
import org.regrasp.signal.grasp.Biomarker;
import org.regrasp.signal.grasp.Rhythm;
import org.regrasp.signal.run.Ending;
import org.regrasp.signal.run.RunKind;
import org.regrasp.signal.run.SessionHeading;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Reads sessions, recordings and biomarkers for a batch of people, leaving out those whose therapy the reader may not see. */
@Component
public class TherapyRecords {
    private static final int FETCHED_AT_ONCE = 2000;

    public record Measured(HeldRecording recording, Biomarker biomarker) {}

    private final JdbcClient db;
    private final Shelf shelf;

    TherapyRecords(JdbcClient db, Shelf shelf) {
        this.db = db;
        this.shelf = shelf;
    }

    /** By person, oldest first. */
    public List<HeldSession> sessions(Dataset dataset, List<Person> batch) {
        Map<UUID, Person> people = people(dataset, batch);
        UUID[] ids = people.keySet().toArray(UUID[]::new);
        Map<UUID, List<HeldRun>> runs = new HashMap<>();
        db.sql("""
                select run.*, s.therapy, coalesce(verdict, 'pending') as verdict, decisions, correct, emg_only_correct, closings
                from therapy_session s join run on run.session_id = s.id left join run_analysis on run_id = run.id
                where s.participant_id = any(?) order by run.number
                """).param(ids).query((ResultSet row) -> {
            runs.computeIfAbsent(Rows.id(row, "session_id"), _ -> new ArrayList<>())
                    .add(run(row));
        });
        return db.sql("""
                select s.*, station.name as station, row_number() over (partition by participant_id order by started_at, s.id) as number,
                    (select count(*) from session_fault where session_id = s.id) as faults
                from therapy_session s join station on station.id = station_id
                where participant_id = any(?) order by array_position(?, participant_id), number
                """)
                .params(ids, ids)
                .query((row, _) -> new HeldSession(
                        Rows.id(row, "id"),
                        requireNonNull(people.get(Rows.id(row, "participant_id"))),
                        row.getInt("number"),
                        Rows.json(row, "heading", SessionHeading.class),
                        Rows.date(row, "held_on"),
                        row.getString("station"),
                        row.getBoolean("counts"),
                        row.getInt("protocol_version"),
                        row.getString("therapy"),
                        Rows.jsonOrNull(row, "report", SessionReport.class),
                        row.getInt("faults"),
                        runs.getOrDefault(Rows.id(row, "id"), List.of())))
                .list();
    }

    /** By person: their runs in order, then their uploads. */
    public List<HeldRecording> recordings(Dataset dataset, List<Person> batch) {
        Map<UUID, Person> people = people(dataset, batch);
        List<StoredRecording> shelved = shelf.of(people.keySet().toArray(UUID[]::new));
        Map<UUID, StoredRecording> byId =
                shelved.stream().collect(Collectors.toMap(StoredRecording::id, stored -> stored));
        Map<UUID, List<HeldRecording>> byPerson = new HashMap<>();
        Consumer<HeldRecording> keep =
                held -> byPerson.computeIfAbsent(held.person().id(), _ -> new ArrayList<>())
                        .add(held);
        for (HeldSession session : sessions(dataset, batch)) {
            session.runs()
                    .forEach(run -> keep.accept(new HeldRecording(
                            session.person(), requireNonNull(byId.get(run.id())), session.number(), run)));
        }
        Map<UUID, Integer> uploads = new HashMap<>();
        shelved.stream()
                .filter(StoredRecording::uploaded)
                .forEachOrdered(stored -> keep.accept(new HeldRecording(
                        requireNonNull(people.get(stored.participantId())),
                        stored,
                        uploads.merge(stored.participantId(), 1, Integer::sum),
                        null)));
        return batch.stream()
                .flatMap(person -> byPerson.getOrDefault(person.id(), List.of()).stream())
                .filter(held -> held.stored().retraction() == null)
                .toList();
    }

    /** Those of each recording's newest analysis, in the order of the recordings. */
    public void forEachBiomarker(Dataset dataset, List<Person> batch, Consumer<Measured> taker) {
        List<HeldRecording> recordings = recordings(dataset, batch);
        // "offset 0" keeps the lookup by index; as a join, each batch may scan all of the server's biomarkers.
        db.sql("""
                select b.*, place from unnest(?) with ordinality as wanted (id, place),
                    lateral (select * from current_biomarker where recording_id = wanted.id offset 0) b
                order by place, hand, rhythm, electrode collate "C"
                """)
                .withFetchSize(FETCHED_AT_ONCE)
                .param(recordings.stream().map(held -> held.stored().id()).toArray(UUID[]::new))
                .query((ResultSet row) -> taker.accept(new Measured(
                        recordings.get(row.getInt("place") - 1),
                        new Biomarker(
                                Rows.keyword(row, "hand", Hand.class),
                                Rows.keyword(row, "rhythm", Rhythm.class),
                                row.getString("electrode"),
                                row.getInt("cbpt_trials"),
                                row.getObject("cbpt", Double.class),
                                row.getObject("shuffled", Double.class),
                                row.getInt("erd_trials"),
                                row.getObject("task_power", Double.class),
                                row.getObject("reference_power", Double.class)))));
    }

    private static Map<UUID, Person> people(Dataset dataset, List<Person> batch) {
        Map<UUID, Person> people = new LinkedHashMap<>();
        dataset.allowing(Permission.VIEW_THERAPY, batch).forEach(person -> people.put(person.id(), person));
        return people;
    }

    private static HeldRun run(ResultSet row) throws SQLException {
        Verdict verdict = Rows.keyword(row, "verdict", Verdict.class);
        return new HeldRun(
                Rows.id(row, "id"),
                row.getInt("number"),
                Rows.keyword(row, "kind", RunKind.class),
                Rows.keyword(row, "ending", Ending.class),
                Rows.moment(row, "started_at"),
                row.getDouble("seconds"),
                row.getString("software"),
                row.getString("sha256"),
                verdict,
                verdict == Verdict.PENDING || verdict == Verdict.UNREADABLE
                        ? null
                        : new Feedback(
                                row.getInt("decisions"),
                                row.getInt("correct"),
                                row.getString("therapy") == null ? row.getInt("emg_only_correct") : null,
                                row.getInt("closings")));
    }
}
