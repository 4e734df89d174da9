package org.regrasp.backend.access;

import static org.regrasp.backend.access.Permission.ANALYSE_RECORDINGS;
import static org.regrasp.backend.access.Permission.ANSWER_QUERIES;
import static org.regrasp.backend.access.Permission.AUDIT_ALLOCATION;
import static org.regrasp.backend.access.Permission.DESIGN_STUDY;
import static org.regrasp.backend.access.Permission.ENROL;
import static org.regrasp.backend.access.Permission.EXPORT_DATA;
import static org.regrasp.backend.access.Permission.EXPORT_REPORTS;
import static org.regrasp.backend.access.Permission.IMPORT_OUTCOMES;
import static org.regrasp.backend.access.Permission.JUDGE_AS_INVESTIGATOR;
import static org.regrasp.backend.access.Permission.JUDGE_AS_SPONSOR;
import static org.regrasp.backend.access.Permission.LOCK_DATA;
import static org.regrasp.backend.access.Permission.MANAGE_STATIONS;
import static org.regrasp.backend.access.Permission.MANAGE_TEAM;
import static org.regrasp.backend.access.Permission.RAISE_QUERIES;
import static org.regrasp.backend.access.Permission.RECORD_OUTCOMES;
import static org.regrasp.backend.access.Permission.REDACT_AUDIT;
import static org.regrasp.backend.access.Permission.REPORT_SAFETY;
import static org.regrasp.backend.access.Permission.RUN_SESSIONS;
import static org.regrasp.backend.access.Permission.SIGN;
import static org.regrasp.backend.access.Permission.UNBLIND;
import static org.regrasp.backend.access.Permission.VERIFY_SOURCE;
import static org.regrasp.backend.access.Permission.VIEW_AUDIT;
import static org.regrasp.backend.access.Permission.VIEW_PARTICIPANTS;
import static org.regrasp.backend.access.Permission.VIEW_RESULTS;
import static org.regrasp.backend.access.Permission.VIEW_SAFETY;
import static org.regrasp.backend.access.Permission.VIEW_STATIONS;
import static org.regrasp.backend.access.Permission.VIEW_THERAPY;

import java.util.EnumSet;
import java.util.Set;
import org.regrasp.signal.Keyword;

public enum Role implements Keyword {
    COORDINATOR,
    CLINICIAN,
    THERAPIST,
    ASSESSOR,
    MONITOR,
    STATISTICIAN,
    /** Runs the server: accounts, sites and stations, and no participant's data. */
    ADMIN;

    public boolean has(Permission permission) {
        return permission == Permission.VIEW_STUDY || permissions().contains(permission);
    }

    private Set<Permission> permissions() {
        return switch (this) {
            case COORDINATOR ->
                EnumSet.of(
                        DESIGN_STUDY,
                        MANAGE_TEAM,
                        MANAGE_STATIONS,
                        VIEW_STATIONS,
                        VIEW_PARTICIPANTS,
                        ENROL,
                        RECORD_OUTCOMES,
                        IMPORT_OUTCOMES,
                        VIEW_THERAPY,
                        VIEW_SAFETY,
                        REPORT_SAFETY,
                        JUDGE_AS_SPONSOR,
                        VIEW_AUDIT,
                        VIEW_RESULTS,
                        ANALYSE_RECORDINGS,
                        RAISE_QUERIES,
                        ANSWER_QUERIES,
                        LOCK_DATA,
                        REDACT_AUDIT,
                        EXPORT_DATA,
                        EXPORT_REPORTS);
            case CLINICIAN ->
                EnumSet.of(
                        VIEW_STATIONS,
                        VIEW_PARTICIPANTS,
                        ENROL,
                        RECORD_OUTCOMES,
                        RUN_SESSIONS,
                        VIEW_THERAPY,
                        VIEW_SAFETY,
                        REPORT_SAFETY,
                        JUDGE_AS_INVESTIGATOR,
                        UNBLIND,
                        VIEW_RESULTS,
                        ANALYSE_RECORDINGS,
                        ANSWER_QUERIES,
                        SIGN,
                        EXPORT_DATA,
                        EXPORT_REPORTS);
            case THERAPIST ->
                EnumSet.of(
                        VIEW_STATIONS,
                        VIEW_PARTICIPANTS,
                        RUN_SESSIONS,
                        VIEW_THERAPY,
                        VIEW_SAFETY,
                        REPORT_SAFETY,
                        ANALYSE_RECORDINGS,
                        ANSWER_QUERIES);
            case ASSESSOR -> EnumSet.of(VIEW_PARTICIPANTS, RECORD_OUTCOMES, ANSWER_QUERIES);
            case MONITOR ->
                EnumSet.of(
                        VIEW_STATIONS,
                        VIEW_PARTICIPANTS,
                        VIEW_THERAPY,
                        VIEW_SAFETY,
                        AUDIT_ALLOCATION,
                        VIEW_AUDIT,
                        VIEW_RESULTS,
                        RAISE_QUERIES,
                        VERIFY_SOURCE,
                        EXPORT_DATA,
                        EXPORT_REPORTS);
            case STATISTICIAN ->
                EnumSet.of(
                        VIEW_PARTICIPANTS,
                        VIEW_THERAPY,
                        VIEW_SAFETY,
                        AUDIT_ALLOCATION,
                        VIEW_RESULTS,
                        ANALYSE_RECORDINGS,
                        RAISE_QUERIES,
                        EXPORT_DATA);
            case ADMIN -> EnumSet.of(MANAGE_TEAM, MANAGE_STATIONS, VIEW_STATIONS);
        };
    }
}
