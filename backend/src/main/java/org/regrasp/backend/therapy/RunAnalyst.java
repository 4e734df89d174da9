package org.regrasp.backend.therapy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.regrasp.backend.analysis.BiomarkerRows;
import org.regrasp.backend.common.Rows;
import org.regrasp.backend.job.Worker;
import org.regrasp.backend.recording.RecordingStore;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Json;
import org.regrasp.signal.Software;
import org.regrasp.signal.decoder.Accuracy;
import org.regrasp.signal.exchange.RunFolder;
import org.regrasp.signal.grasp.Biomarker;
import org.regrasp.signal.grasp.GraspLog;
import org.regrasp.signal.grasp.GraspReview;
import org.regrasp.signal.recording.Recording;
import org.regrasp.signal.run.HandMove;
import org.regrasp.signal.run.RunRecord;
import org.regrasp.signal.therapy.MachineLog;
import org.regrasp.signal.therapy.PastRun;
import org.regrasp.signal.therapy.Results;
import org.regrasp.signal.therapy.RunReplay;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Works a stored run out again from its raw signal: the biomarkers, and each of the station's decisions. */
@Component
class RunAnalyst implements Worker {
    static final String TASK = "analyse-run";

    private record Result(
            Verdict verdict, Accuracy accuracy, RunFindings findings, List<Biomarker> biomarkers, long closings) {}

    private record Job(String sha256, int protocolVersion) {}

    private final JdbcClient db;
    private final JdbcTemplate batches;
    private final TransactionTemplate transaction;
    private final RecordingStore store;
    private final PlanCheck plan;
    private final SessionAnalyst sessions;
    private final Clock clock;

    RunAnalyst(
            JdbcClient db,
            JdbcTemplate batches,
            TransactionTemplate transaction,
            RecordingStore store,
            PlanCheck plan,
            SessionAnalyst sessions,
            Clock clock) {

        this.db = db;
        this.batches = batches;
        this.transaction = transaction;
        this.store = store;
        this.plan = plan;
        this.sessions = sessions;
        this.clock = clock;
    }

    @Override
    public String task() {
        return TASK;
    }

    @Override
    public void work(String id) {
        UUID runId = UUID.fromString(id);
        Job job = db.sql(
                        "select sha256, protocol_version from run join therapy_session s on s.id = session_id where run.id = ?")
                .param(runId)
                .query((row, _) -> new Job(row.getString("sha256"), row.getInt("protocol_version")))
                .single();
        Result result = review(job);
        // First, so that a session whose runs all have their verdict has its results too.
        sessions.reviewSessionOf(runId);
        transaction.executeWithoutResult(_ -> save(runId, result));
    }

    private Result review(Job job) {
        try {
            return store.readStored(job.sha256(), folder -> review(folder, job));
        } catch (BadInputException unusable) {
            return new Result(
                    Verdict.UNREADABLE,
                    Accuracy.NONE,
                    new RunFindings(List.of(), List.of(String.valueOf(unusable.getMessage())), null, null),
                    List.of(),
                    0);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private Result review(RunFolder folder, Job job) throws IOException {
        RunRecord run = folder.record();
        if (run.therapy() instanceof MachineLog) {
            return review(PastRun.in(folder, run), job);
        }
        GraspLog log = (GraspLog) run.therapy();
        try (Recording recording = folder.recording(run)) {
            GraspReview review = GraspReview.of(run, log, recording);
            List<String> problems = Stream.concat(
                            plan.departuresOf(run, job.protocolVersion()), review.discrepancies().stream())
                    .toList();
            RunFindings findings = RunFindings.of(run, review, problems);
            return new Result(
                    problems.isEmpty() ? Verdict.CONFIRMED : Verdict.DIFFERS,
                    review.replayed().accuracy(),
                    findings,
                    review.biomarkers(),
                    findings.trials().stream().filter(RunFindings.Trial::closed).count());
        }
    }

    private Result review(PastRun run, Job job) {
        RunReplay replay = SessionAnalyst.guarded(() -> RunReplay.of(run));
        Results results =
                SessionAnalyst.guarded(() -> run.setup().settings().kind().review(replay.replayed()));
        List<String> problems = Stream.concat(
                        plan.departuresOf(run.record(), job.protocolVersion()), replay.discrepancies().stream())
                .toList();
        return new Result(
                problems.isEmpty() ? Verdict.CONFIRMED : Verdict.DIFFERS,
                results.feedback() == null ? Accuracy.NONE : results.feedback().accuracy(),
                new RunFindings(List.of(), problems, null, null, results),
                List.of(),
                run.record().commands().stream()
                        .filter(command -> command.move() == HandMove.CLOSE)
                        .count());
    }

    private void save(UUID runId, Result result) {
        Accuracy accuracy = result.accuracy();
        int added = db.sql(
                        "insert into run_analysis values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?::jsonb) on conflict do nothing")
                .params(
                        runId,
                        Software.VERSION,
                        Rows.stamp(clock.instant()),
                        result.verdict().keyword(),
                        accuracy.trials(),
                        accuracy.correct(),
                        accuracy.emgOnlyCorrect(),
                        accuracy.firstClassTrials(),
                        result.closings(),
                        RunFindings.VERSION,
                        Json.write(result.findings()))
                .update();
        if (added == 1) {
            BiomarkerRows.insert(batches, "run_biomarker", runId, result.biomarkers());
        }
    }
}
