package org.regrasp.backend.tables;

import java.util.List;
import org.regrasp.backend.dataset.Dataset;
import org.regrasp.backend.dataset.HeldRecording;
import org.regrasp.backend.dataset.HeldRun;
import org.regrasp.backend.dataset.HeldSession;
import org.regrasp.backend.dataset.TherapyRecords;
import org.regrasp.backend.dataset.TherapyRecords.Measured;
import org.regrasp.backend.tabular.Variables;
import org.regrasp.signal.Hand;
import org.regrasp.signal.grasp.Biomarker;
import org.regrasp.signal.grasp.Rhythm;
import org.regrasp.signal.run.Origin;

/** Sessions, their runs, and what was worked out from the recordings. */
record TherapyTables(Dataset dataset, TherapyRecords records) {
    private static final String SESSION = "The session's place among the participant's, from 1";

    private record Run(HeldSession session, HeldRun run) {}

    List<Table<?>> all() {
        return List.of(sessions(), runs(), biomarkers());
    }

    private Table<HeldSession> sessions() {
        return Table.of(
                "sessions",
                "One row for each therapy session",
                Table.keyed(HeldSession::person)
                        .integer("session", SESSION, HeldSession::number)
                        .text("session_id", "Its id, by which queries and the audit trail name it", HeldSession::id)
                        .with(HeldSession.variables(dataset), session -> session)
                        .integer(
                                "protocol_version",
                                "The version then in force at the site",
                                HeldSession::protocolVersion),
                session -> dataset.simulated() || !session.live(),
                Table.inBatches(
                        dataset,
                        (batch, taker) -> records.sessions(dataset, batch).forEach(taker)));
    }

    private Table<Run> runs() {
        return Table.of(
                "runs",
                "One row for each stored run of a session",
                Table.<Run>keyed(run -> run.session.person())
                        .integer("session", SESSION, run -> run.session.number())
                        .with(HeldRun.variables(dataset), Run::run),
                run -> dataset.simulated() || !run.session.live(),
                Table.inBatches(
                        dataset,
                        (batch, taker) -> records.sessions(dataset, batch)
                                .forEach(session ->
                                        session.runs().forEach(run -> taker.accept(new Run(session, run))))));
    }

    private Table<Measured> biomarkers() {
        Variables<HeldRecording> recording = Table.keyed(HeldRecording::person)
                .integer(
                        "session",
                        SESSION + "; empty for an upload",
                        held -> held.run() == null ? null : held.sitting())
                .integer(
                        "run",
                        "The run's place in its session",
                        held -> held.run() == null ? null : held.run().number())
                .integer(
                        "upload",
                        "The upload's place among the participant's; empty for a run",
                        held -> held.run() == null ? held.sitting() : null)
                .date("date", "The day of the recording", held -> held.stored().heldOn())
                .with(HeldRecording.variables(), held -> held);
        Variables<Biomarker> values = new Variables<Biomarker>()
                .choice("hand", "The hand that the trials cued", Hand.values(), Biomarker::hand)
                .choice("rhythm", "The frequency band", Rhythm.values(), Biomarker::rhythm)
                .text("electrode", "The electrode", Biomarker::electrode)
                .integer("cbpt_trials", "The trials behind cbpt; weigh by it to pool runs", Biomarker::cbptTrials)
                .number(
                        "cbpt",
                        "Mean correlation of the band power of EEG and the cued hand's EMG",
                        "",
                        Biomarker::cbpt)
                .number(
                        "cbpt_shuffled",
                        "The same with each trial's EEG and the next trial's EMG",
                        "",
                        Biomarker::shuffled)
                .integer("erd_trials", "The trials behind the powers; weigh by it to pool runs", Biomarker::erdTrials)
                .number("task_power", "Mean band power during the task", "µV²", Biomarker::taskPower)
                .number("reference_power", "Mean band power before the cue", "µV²", Biomarker::referencePower)
                .number("erd_ratio", "Task power over reference power", "", Biomarker::erdRatio);
        return Table.of(
                "biomarkers",
                "One row for each recording, cued hand, rhythm and electrode, from the newest analysis",
                new Variables<Measured>().with(recording, Measured::recording).with(values, Measured::biomarker),
                measured -> dataset.simulated() || measured.recording().stored().origin() != Origin.LIVE,
                Table.inBatches(dataset, (batch, taker) -> records.forEachBiomarker(dataset, batch, taker)));
    }
}
