package org.regrasp.backend.openapi;

import io.swagger.v3.core.jackson.ModelResolver;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.security.SecurityScheme;
import io.swagger.v3.oas.models.servers.Server;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.station.Caller;
import org.springdoc.core.providers.ObjectMapperProvider;
import org.springdoc.core.utils.SpringDocUtils;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.web.SecurityFilterChain;

/** The description and its page are open to all: they are the same on every server, and hold nothing of any study. */
@Configuration
class ApiDescription {
    static final String USER_TOKEN = "token";
    static final String STATION_CREDENTIAL = "station";

    private static final String POLICY = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:;"
            + " object-src 'none'; frame-src 'none'; base-uri 'self'; form-action 'self'; frame-ancestors 'none'";

    static {
        // These come from the token, and are no parameters.
        SpringDocUtils.getConfig().addRequestWrapperToIgnore(Actor.class, Caller.class);
    }

    @Bean
    OpenAPI frontMatter() {
        return new OpenAPI()
                .info(new Info()
                        .title("Regrasp")
                        .version("1")
                        .description("A token has its maker's roles. Later releases may add routes,"
                                + " optional parameters, fields and keywords, and take none away."))
                .addServersItem(new Server().url("/"))
                .components(new Components()
                        .addSecuritySchemes(USER_TOKEN, bearer("A personal token from the page API tokens."))
                        .addSecuritySchemes(
                                STATION_CREDENTIAL, bearer("What a station was given when it was paired.")));
    }

    @Bean
    ModelResolver records(ObjectMapperProvider mappers) {
        return new RecordSchemas(mappers.jsonMapper()).openapi31(true);
    }

    @Bean
    @Order(0)
    SecurityFilterChain apiPage(HttpSecurity http) {
        return http.securityMatcher("/v3/api-docs/**", "/v3/api-docs.yaml", "/swagger-ui.html", "/swagger-ui/**")
                .headers(headers -> headers.contentSecurityPolicy(policy -> policy.policyDirectives(POLICY)))
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .build();
    }

    private static SecurityScheme bearer(String description) {
        return new SecurityScheme()
                .type(SecurityScheme.Type.HTTP)
                .scheme("bearer")
                .description(description);
    }
}
