package org.regrasp.backend.closeout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.regrasp.backend.access.ParticipantKey;
import org.regrasp.backend.access.Role;
import org.regrasp.backend.account.Accounts;
import org.regrasp.backend.study.Template;
import org.regrasp.backend.testing.AwkwardText;
import org.regrasp.backend.testing.SafetyExamples;
import org.regrasp.backend.testing.TestServer;
import org.regrasp.backend.testing.TestStation;
import org.regrasp.backend.testing.TestStudy;
import org.regrasp.signal.Hand;
import org.regrasp.signal.Json;
import org.regrasp.signal.run.Origin;
import tools.jackson.databind.JsonNode;

class LockRoutesTest {
    private static final String LOCK = "{\"locked\": true}";
    private static final String UNLOCK = "{\"locked\": false, \"reason\": \"A correction\"}";

    private final TestStudy study = new TestStudy(TestServer.backend(), Template.CBPT_PILOT);
    private final ParticipantKey participant = study.allocated(study.north, Hand.RIGHT, 10);
    private final String token = study.bean(Accounts.class).newToken(study.coordinator);
    private final String person = "/participants/" + participant.code();
    private final String arat = person + "/outcomes/baseline/arat";

    @Test
    void lockedDataRefusesAWriteOverRestUntilItIsUnlocked() {
        int revision = 0;
        for (String lock : List.of(person + "/visits/baseline/lock", person + "/lock", "/lock")) {
            ok(call("PUT", lock, LOCK));
            assertThat(ok(call("GET", arat, "")).get("locked").asBoolean()).isTrue();
            assertRefused(call("PUT", arat, total(revision, 12 + revision)), 423, "is locked");
            assertRefused(call("PUT", lock, "{\"locked\": false}"), 422, "reason for unlocking is needed");
            ok(call("PUT", lock, UNLOCK));
            assertThat(ok(call("PUT", arat, total(revision, 12 + revision)))
                            .get("score")
                            .asInt())
                    .isEqualTo(12 + revision);
            revision++;
        }
        assertThat(ok(call("GET", "/locks", "")).get("items").findValuesAsString("level"))
                .containsExactly("visit", "participant", "study");
        assertRefused(call("POST", "/final-unblinding", "{\"reason\": \"The end\"}"), 422, "Lock the study first");
        ok(call("PUT", "/lock", LOCK));
        assertThat(ok(call("POST", "/final-unblinding", Json.write(Map.of("reason", AwkwardText.ALL))))
                        .at("/finalUnblinding/reason")
                        .asString())
                .isEqualTo(AwkwardText.ALL);
    }

    @Test
    void anOutcomeIsWrittenOverTheRevisionThatWasSeenAndNothingIsGuessed() {
        assertRefused(call("PUT", arat, total(0, 58)), 422, "from 0 to 57");
        assertRefused(call("PUT", arat, total(0, 12).replace("\"date\"", "\"dat\"")), 422, "dat");
        assertRefused(call("PUT", arat, total(0, 12).replace("12}", "\"1,2\"}")), 422, "total");
        assertRefused(call("PUT", arat, "{\"state\": \"missing\", \"reason\": \"Ill\"}"), 422, "revision");
        assertRefused(call("PUT", arat, "{\"revision\": 0, \"state\": \"final\"}"), 422, "needs a result");
        assertRefused(
                call(
                        "PUT",
                        arat,
                        "{\"revision\": 0, \"state\": \"draft\","
                                + " \"result\": {\"kind\": \"items\", \"items\": {\"grasp-1\": {\"score\": 2.5, \"inferred\": false}}}}"),
                422,
                "2.5");
        assertRefused(call("PUT", person + "/outcomes/baseline/none", total(0, 1)), 404, "none");
        ok(call("PUT", arat, "\uFEFF" + total(0, 12)));
        assertRefused(call("PUT", arat, total(0, 13)), 409, "has changed");
        assertRefused(call("PUT", arat, total(1, 13).replace("Why", "")), 422, "reason for the correction");
        assertThat(ok(call(
                                "PUT",
                                arat,
                                Json.write(Map.of("revision", 1, "state", "missing", "reason", AwkwardText.ALL))))
                        .get("reason")
                        .asString())
                .isEqualTo(AwkwardText.ALL);
        assertThat(ok(call("PUT", arat, "{\"revision\": 2, \"state\": \"cleared\", \"reason\": \"Wrong person\"}"))
                        .get("revision")
                        .asInt())
                .isEqualTo(3);
        String tries = "{\"revision\": 0, \"state\": \"final\", \"date\": \"" + study.today()
                + "\", \"result\": {\"kind\": \"tries\", \"impaired\": {\"1\": 6, \"2\": 6.5, \"3\": 7}, \"other\": {}}}";
        assertThat(ok(call("PUT", person + "/outcomes/baseline/grip_kg", tries))
                        .get("score")
                        .asDouble())
                .isEqualTo(6.5);
        assertThat(ok(call("GET", person + "/outcomes", "")).get("items")).hasSize(12);
    }

    @Test
    void aVisitIsSignedAndALateRunDecidedOverRest() {
        ok(call("PUT", arat, total(0, 12)));
        String clinician =
                study.bean(Accounts.class).newToken(study.withPassword(study.user(Role.CLINICIAN, study.north)));
        String signatures = person + "/visits/baseline/signatures";
        String request = Json.write(Map.of(
                "fingerprint",
                ok(call(clinician, "GET", signatures, "")).get("fingerprint").asString(),
                "meaning",
                "approval",
                "password",
                TestServer.PASSWORD));
        assertRefused(call(clinician, "POST", signatures, request.replace(TestServer.PASSWORD, "")), 422, "password");
        assertThat(ok(call(clinician, "POST", signatures, request))
                        .at("/signatures/0/holds")
                        .asBoolean())
                .isTrue();
        ok(call("PUT", arat, total(1, 13)));
        assertThat(ok(call("GET", "/signatures", "")).at("/items/0/holds").toString())
                .isEqualTo("false");
        assertRefused(call(clinician, "POST", signatures, request), 409, "has changed");

        TestStation station = new TestStation(study, study.north);
        ok(call("PUT", person + "/lock", LOCK));
        SafetyExamples.reportFaults(station, station.heading(participant, Origin.LIVE, 0));
        String id = ok(call("GET", "/held-runs", "")).at("/items/0/id").asString();
        String decision = "{\"ids\": [\"" + id + "\"], \"accept\": true, \"reason\": \"Why\"}";
        assertRefused(call("POST", person + "/held-runs", decision), 423, "is locked");
        assertThat(ok(call("POST", person + "/held-runs", decision.replace("true", "false")))
                        .at("/items/0/state")
                        .asString())
                .isEqualTo("rejected");
    }

    private String total(int revision, int total) {
        return "{\"revision\": " + revision + ", \"state\": \"final\", \"date\": \"" + study.today()
                + "\", \"reason\": \"Why\", \"result\": {\"kind\": \"total\", \"total\": " + total + "}}";
    }

    private HttpResponse<String> call(String method, String path, String body) {
        return call(token, method, path, body);
    }

    private HttpResponse<String> call(String bearer, String method, String path, String body) {
        return TestStation.send(
                study.server, bearer, method, "/api/v1/studies/" + study.key.code() + path, body.getBytes(UTF_8));
    }

    private static JsonNode ok(HttpResponse<String> answer) {
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
        return Json.read(answer.body(), JsonNode.class, "The answer");
    }

    private static void assertRefused(HttpResponse<String> answer, int status, String cause) {
        assertThat(answer.body()).contains(cause);
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(status);
    }
}
