package org.regrasp.frontend.account;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.account.BrowserSession;
import org.regrasp.backend.account.BrowserSessions;
import org.regrasp.backend.account.HospitalIdentity;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Texts;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.http.converter.FormHttpMessageConverter;
import org.springframework.security.authentication.ProviderManager;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.oauth2.client.OAuth2AuthorizedClient;
import org.springframework.security.oauth2.client.endpoint.RestClientAuthorizationCodeTokenResponseClient;
import org.springframework.security.oauth2.client.http.OAuth2ErrorResponseErrorHandler;
import org.springframework.security.oauth2.client.oidc.authentication.OidcAuthorizationCodeAuthenticationProvider;
import org.springframework.security.oauth2.client.web.DefaultOAuth2AuthorizationRequestResolver;
import org.springframework.security.oauth2.client.web.OAuth2AuthorizationRequestRedirectFilter;
import org.springframework.security.oauth2.client.web.OAuth2AuthorizedClientRepository;
import org.springframework.security.oauth2.client.web.OAuth2LoginAuthenticationFilter;
import org.springframework.security.oauth2.core.OAuth2AuthenticationException;
import org.springframework.security.oauth2.core.http.converter.OAuth2AccessTokenResponseHttpMessageConverter;
import org.springframework.security.oauth2.core.oidc.OidcIdToken;
import org.springframework.security.oauth2.core.oidc.user.DefaultOidcUser;
import org.springframework.security.oauth2.core.oidc.user.OidcUser;
import org.springframework.stereotype.Component;
import org.springframework.web.client.RestClientException;

/**
 * The authorisation code flow with PKCE. Spring Security verifies the ID token; its result is never stored as a sign-in,
 * since only the backend can say whose account that is and whether a code is needed too.
 */
@Component
class HospitalSignIn {
    static final String START = "/sign-in/" + HospitalProvider.ID;
    static final String RETURN = START + "/return";

    private static final Logger LOG = LoggerFactory.getLogger(HospitalSignIn.class);

    /** The provider's tokens are of no further use, so they are not kept. */
    private static final class Forgetful implements OAuth2AuthorizedClientRepository {
        @Override
        @SuppressWarnings("TypeParameterUnusedInFormals")
        public <T extends OAuth2AuthorizedClient> @Nullable T loadAuthorizedClient(
                String id, Authentication principal, HttpServletRequest request) {
            return null;
        }

        @Override
        public void saveAuthorizedClient(
                OAuth2AuthorizedClient client,
                Authentication principal,
                HttpServletRequest request,
                HttpServletResponse response) {}

        @Override
        public void removeAuthorizedClient(
                String id, Authentication principal, HttpServletRequest request, HttpServletResponse response) {}
    }

    private final HospitalProvider provider;
    private final BrowserSessions sessions;

    HospitalSignIn(HospitalProvider provider, BrowserSessions sessions) {
        this.provider = provider;
        this.sessions = sessions;
    }

    Filter leaving() {
        DefaultOAuth2AuthorizationRequestResolver requests =
                new DefaultOAuth2AuthorizationRequestResolver(provider.registrations(), "/sign-in");
        // Ward computers are shared: else one click would undo a sign-out, or link the account of whoever sat there
        // before.
        requests.setAuthorizationRequestCustomizer(request -> request.additionalParameters(Map.of("prompt", "login")));
        OAuth2AuthorizationRequestRedirectFilter filter = new OAuth2AuthorizationRequestRedirectFilter(requests);
        filter.setAuthenticationFailureHandler(this::unreachable);
        return filter;
    }

    Filter returning() {
        OAuth2LoginAuthenticationFilter filter =
                new OAuth2LoginAuthenticationFilter(provider.registrations(), new Forgetful(), RETURN) {
                    @Override
                    public Authentication attemptAuthentication(
                            HttpServletRequest request, HttpServletResponse response) {
                        try {
                            return super.attemptAuthentication(request, response);
                        } catch (BadInputException | RestClientException gone) {
                            throw new OAuth2AuthenticationException("provider_unavailable");
                        }
                    }
                };
        filter.setAuthenticationManager(new ProviderManager(new OidcAuthorizationCodeAuthenticationProvider(
                tokenClient(), vouched -> new DefaultOidcUser(List.of(), vouched.getIdToken()))));
        filter.setAuthenticationSuccessHandler(this::verified);
        filter.setAuthenticationFailureHandler(this::unverified);
        return filter;
    }

    private static RestClientAuthorizationCodeTokenResponseClient tokenClient() {
        RestClientAuthorizationCodeTokenResponseClient client = new RestClientAuthorizationCodeTokenResponseClient();
        client.setRestClient(HospitalProvider.impatientClient()
                .configureMessageConverters(converters -> converters
                        .addCustomConverter(new FormHttpMessageConverter())
                        .addCustomConverter(new OAuth2AccessTokenResponseHttpMessageConverter()))
                .defaultStatusHandler(new OAuth2ErrorResponseErrorHandler())
                .build());
        return client;
    }

    private void verified(HttpServletRequest request, HttpServletResponse response, Authentication vouched)
            throws IOException {
        OidcIdToken token = ((OidcUser) requireNonNull(vouched.getPrincipal())).getIdToken();
        Optional<BrowserSession> present = Doorway.signedIn(request);
        try {
            HospitalIdentity identity = new HospitalIdentity(
                    requireNonNull(token.getIssuer()).toString(), requireNonNull(token.getSubject()));
            if (present.isPresent()) {
                BadInputException.require(
                        sessions.linkIfAsked(present.get(), identity),
                        "You are signed in already. To link a hospital account, start on this page, and finish within five minutes.");
                response.sendRedirect(request.getContextPath() + "/account");
                return;
            }
            BrowserSession session = sessions.withHospitalAccount(identity, request.getRemoteAddr())
                    .orElseThrow(
                            () -> new BadInputException("That hospital account is not linked to an active account here."
                                    + " Sign in with your Regrasp password, and link it under 'Your account'."));
            response.sendRedirect(Doorway.enter(session, request, response));
        } catch (BadInputException refusal) {
            turnBack(request, response, String.valueOf(refusal.getMessage()));
        }
    }

    private void unverified(HttpServletRequest request, HttpServletResponse response, AuthenticationException failure)
            throws IOException {
        // The message can quote what the provider sent, so only the error's code is logged.
        String cause = failure instanceof OAuth2AuthenticationException known
                ? known.getError().getErrorCode()
                : failure.getClass().getSimpleName();
        LOG.warn("A hospital sign-in failed: {}", Texts.quoted(cause));
        sessions.hospitalSignInFailed(request.getRemoteAddr());
        turnBack(request, response, "The hospital's sign-in did not confirm who you are. Try again.");
    }

    private void unreachable(HttpServletRequest request, HttpServletResponse response, AuthenticationException failure)
            throws IOException {
        LOG.warn(
                "The OpenID Connect provider cannot be used: {}",
                Texts.printable(
                        NestedExceptionUtils.getMostSpecificCause(failure).toString()));
        turnBack(request, response, "The hospital's sign-in cannot be reached. Your Regrasp password still works.");
    }

    private static void turnBack(HttpServletRequest request, HttpServletResponse response, String why)
            throws IOException {
        Doorway.leaveNotice(request, why);
        response.sendRedirect(
                request.getContextPath() + (Doorway.signedIn(request).isPresent() ? "/account" : "/sign-in"));
    }
}
