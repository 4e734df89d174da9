package org.regrasp.backend.monitoring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.regrasp.backend.monitoring.Monitored.AWKWARD;
import static org.regrasp.backend.monitoring.Monitored.BASELINE;

import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.account.Accounts;
import org.regrasp.backend.testing.TestStation;
import org.regrasp.backend.testing.TestStudy;
import org.regrasp.signal.Json;

class MonitoringRoutesTest {
    private final Monitored trial = new Monitored();
    private final TestStudy study = trial.study;
    private final Actor monitor = trial.monitor;

    @Test
    void queriesAndMarksWorkOverRest() {
        trial.score(BASELINE, 0, 20);
        String token = study.bean(Accounts.class).newToken(monitor);
        String value =
                "\"kind\":\"outcome\",\"participant\":\"" + trial.participant.code() + "\",\"key\":\"baseline/arat\"";
        assertThat(call(token, "POST", "/queries", "{" + value + ",\"audiense\":\"unblinded\",\"text\":\"Why?\"}")
                        .body())
                .as("a misspelt audience must not stand for the widest")
                .contains("\"status\":422", "audiense");
        HttpResponse<String> raised = call(
                token,
                "POST",
                "/queries",
                "{" + value + ",\"text\":" + Json.write(List.of(AWKWARD)).replaceAll("^\\[|]$", "") + "}");
        assertThat(raised.statusCode()).as(raised.body()).isEqualTo(201);
        Query query = trial.all().getFirst();
        assertThat(query.thread().getFirst().text()).isEqualTo(AWKWARD);
        String path = "/queries/" + query.reference();
        assertThat(call(token, "POST", path + "/answer", "{\"revision\":1,\"text\":\"Yes\"}")
                        .statusCode())
                .isEqualTo(403);
        assertThat(call(
                                study.bean(Accounts.class).newToken(study.coordinator),
                                "POST",
                                path + "/answer",
                                "{\"revision\":1,\"text\":\"Yes\"}")
                        .body())
                .contains("\"state\":\"answered\"");
        assertThat(call(token, "POST", path + "/close", "{\"revision\":1}").statusCode())
                .isEqualTo(409);
        assertThat(call(token, "POST", path + "/close", "{}").body()).contains("\"status\":422", "revision is missing");
        assertThat(call(token, "POST", path + "/close", "{\"revision\":2}").body())
                .contains("\"state\":\"closed\"");
        assertThat(call(token, "GET", "/queries?state=open,answered", "").body())
                .isEqualTo("{\"items\":[],\"total\":0}");
        assertThat(call(token, "POST", path + "/reopen", "{\"revision\":3,\"text\":\"No\"}")
                        .statusCode())
                .isEqualTo(200);
        assertThat(call(token, "GET", "/queries?kind=outcome&automatic=false", "")
                        .body())
                .contains("\"total\":1", "\"valueThen\":\"20\"");
        assertThat(call(token, "GET", "/queries?state=asleep", "").body())
                .contains("is not one of open, answered, closed");
        assertThat(call(token, "GET", path, "").body()).contains("\"revision\":4");

        assertThat(call(token, "POST", "/verification", "{" + value + ",\"revision\":1}")
                        .body())
                .contains("\"state\":\"verified\"");
        assertThat(call(token, "GET", "/verification", "").body()).contains("\"values\":6,\"verified\":1,\"lapsed\":0");
        assertThat(call(token, "POST", "/verification/withdraw", "{" + value + ",\"reason\":\"Wrong folder\"}")
                        .statusCode())
                .isEqualTo(200);
        assertThat(call(token, "GET", "/participants/" + trial.participant.code() + "/values", "")
                        .body())
                .contains("\"key\":\"consented/1\"", "\"state\":\"withdrawn\"");
        assertThat(call(token, "GET", "/safety/" + trial.event().reference() + "/values", "")
                        .body())
                .contains("\"key\":\"severity\"");
    }

    private HttpResponse<String> call(String token, String method, String path, String body) {
        return TestStation.send(
                study.server, token, method, "/api/v1/studies/" + trial.key.code() + path, body.getBytes(UTF_8));
    }
}
