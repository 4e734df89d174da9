package org.regrasp.backend.operation;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.security.MessageDigest;
import java.util.Base64;
import org.regrasp.backend.common.Bearer;
import org.regrasp.backend.common.KeyFolder;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.crypto.keygen.KeyGenerators;
import org.springframework.security.web.SecurityFilterChain;

/** Health and metrics answer only to the key in the key folder. No account is asked, since the database may be what is down. */
@Configuration
class MonitoringSecurity {
    static final String KEY_FILE = "monitoring.key";
    private static final int KEY_BYTES = 33;

    private final byte[] key;

    MonitoringSecurity(KeyFolder keys) {
        key = Base64.getEncoder()
                .encode(keys.readOrCreate(KEY_FILE, KeyGenerators.secureRandom(KEY_BYTES)::generateKey));
    }

    @Bean
    @Order(0)
    SecurityFilterChain monitoring(HttpSecurity http) {
        return http.securityMatcher("/actuator/**")
                .csrf(csrf -> csrf.disable())
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .authorizeHttpRequests(requests -> requests.requestMatchers(
                                "/actuator/health/**", "/actuator/metrics/**", "/actuator/prometheus")
                        .access((_, context) -> new AuthorizationDecision(holdsKey(context.getRequest())))
                        .anyRequest()
                        .denyAll())
                .exceptionHandling(refusals -> refusals.authenticationEntryPoint((_, response, _) -> refuse(response)))
                .build();
    }

    private boolean holdsKey(HttpServletRequest request) {
        String sent = Bearer.tokenIn(request.getHeader(HttpHeaders.AUTHORIZATION));
        return !sent.isEmpty() && MessageDigest.isEqual(key, sent.getBytes(UTF_8));
    }

    private static void refuse(HttpServletResponse response) throws IOException {
        response.setHeader(HttpHeaders.WWW_AUTHENTICATE, Bearer.SCHEME);
        new Refusal(
                        HttpStatus.UNAUTHORIZED,
                        "Health, metrics and prometheus are given for the content of the server's " + KEY_FILE
                                + ", sent as 'Authorization: Bearer KEY'.")
                .send(response);
    }
}
