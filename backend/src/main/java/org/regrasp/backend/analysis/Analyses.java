package org.regrasp.backend.analysis;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.Guard;
import org.regrasp.backend.access.ParticipantKey;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Subject;
import org.regrasp.backend.common.Rows;
import org.regrasp.backend.participant.Roll;
import org.regrasp.backend.participant.Standing;
import org.regrasp.signal.report.Report;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Reads a participant's recordings and their results. */
@Service
@Transactional(readOnly = true)
public class Analyses {
    /** {@code uncounted} says why it is left out of weekly and group figures, if it is. */
    public record Listing(
            StoredRecording recording, int week, @Nullable String uncounted, Analysis newest) {}

    /** {@code analyses} are oldest first. */
    public record Detail(Subject subject, Listing listing, List<Analysis> analyses) {}

    private final JdbcClient db;
    private final Guard guard;
    private final Shelf shelf;
    private final Roll roll;

    Analyses(JdbcClient db, Guard guard, Shelf shelf, Roll roll) {
        this.db = db;
        this.guard = guard;
        this.shelf = shelf;
        this.roll = roll;
    }

    /** Oldest first. */
    public List<Listing> of(Actor actor, ParticipantKey key) {
        Subject subject = guard.participant(actor, key, Permission.VIEW_THERAPY);
        Standing standing = roll.get(subject).standing();
        List<StoredRecording> recordings = shelf.of(subject.id());
        Map<UUID, Analysis> newest = new HashMap<>();
        db.sql(Analysis.SELECT
                        + "where recording_id in (select id from recording where participant_id = ?) order by number")
                .param(subject.id())
                .query((ResultSet row) -> {
                    newest.put(Rows.id(row, "recording_id"), Analysis.from(row));
                });
        return recordings.stream()
                .map(recording -> listing(recording, standing, requireNonNull(newest.get(recording.id()))))
                .toList();
    }

    public Detail detail(Actor actor, ParticipantKey key, UUID recordingId) {
        Subject subject = guard.participant(actor, key, Permission.VIEW_THERAPY);
        StoredRecording recording = shelf.get(subject, recordingId);
        List<Analysis> analyses = shelf.analyses(recordingId);
        return new Detail(subject, listing(recording, roll.get(subject).standing(), analyses.getLast()), analyses);
    }

    /** Empty until that analysis has finished, and if it failed. */
    public Optional<Report> report(Actor actor, ParticipantKey key, UUID recordingId, int number) {
        shelf.get(guard.participant(actor, key, Permission.VIEW_THERAPY), recordingId);
        return db.sql("select report from analysis join analysis_result on analysis_id = id"
                        + " where recording_id = ? and number = ? and report is not null")
                .params(recordingId, number)
                .query((row, _) -> PackedReport.unpack(row.getBytes("report")))
                .optional();
    }

    private static Listing listing(StoredRecording recording, Standing standing, Analysis newest) {
        return new Listing(
                recording,
                standing.weekOf(recording.heldOn()),
                recording.uncounted(standing).orElse(null),
                newest);
    }
}
