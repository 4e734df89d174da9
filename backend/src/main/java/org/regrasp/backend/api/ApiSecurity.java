package org.regrasp.backend.api;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.account.Credentials;
import org.regrasp.backend.account.RateLimits;
import org.regrasp.backend.common.Bearer;
import org.regrasp.backend.station.Caller;
import org.regrasp.backend.station.StationDesk;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.header.writers.ReferrerPolicyHeaderWriter.ReferrerPolicy;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** The API takes bearer tokens and no cookies. A route gets its {@link Actor} or {@link Caller} only from a valid one. */
@Configuration
class ApiSecurity implements WebMvcConfigurer, HandlerMethodArgumentResolver {

    private final Credentials credentials;
    private final StationDesk stations;
    private final RateLimits limits;

    ApiSecurity(Credentials credentials, StationDesk stations, RateLimits limits) {
        this.credentials = credentials;
        this.stations = stations;
        this.limits = limits;
    }

    @Bean
    @Order(1)
    SecurityFilterChain api(HttpSecurity http) {
        return http.securityMatcher("/api/**")
                .csrf(csrf -> csrf.disable())
                .headers(headers -> headers.contentSecurityPolicy(
                                policy -> policy.policyDirectives("default-src 'none'; frame-ancestors 'none'"))
                        .referrerPolicy(referrer -> referrer.policy(ReferrerPolicy.NO_REFERRER)))
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .build();
    }

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.add(this);
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return parameter.getParameterType() == Actor.class || parameter.getParameterType() == Caller.class;
    }

    @Override
    public Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer model,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders) {
        String token = Bearer.tokenIn(request.getHeader(HttpHeaders.AUTHORIZATION));
        if (parameter.getParameterType() == Actor.class) {
            return credentials
                    .holderOfToken(token)
                    .orElseThrow(() -> refusal(token, request, "Send a valid token as 'Authorization: Bearer TOKEN'."));
        }
        return stations.holderOf(token)
                .orElseThrow(() ->
                        refusal(token, request, "This station is not paired with this server, or has been revoked."));
    }

    /** Only guesses are limited: a valid token always works, and a revoked station always learns that it is. */
    private ResponseStatusException refusal(String token, NativeWebRequest request, String detail) {
        String address = requireNonNull(request.getNativeRequest(HttpServletRequest.class))
                .getRemoteAddr();
        if (!token.isEmpty()) {
            if (!credentials.knowsToken(token) && !stations.knows(token)) {
                limits.count(RateLimits.Kind.TOKEN, address);
            }
            limits.logFailure("token-refused", address);
        }
        return unauthorised(detail);
    }

    private static ResponseStatusException unauthorised(String detail) {
        return new ResponseStatusException(HttpStatus.UNAUTHORIZED, detail) {
            private static final long serialVersionUID = 1L;

            @Override
            public HttpHeaders getHeaders() {
                HttpHeaders headers = new HttpHeaders();
                headers.set(HttpHeaders.WWW_AUTHENTICATE, Bearer.SCHEME);
                return headers;
            }
        };
    }
}
