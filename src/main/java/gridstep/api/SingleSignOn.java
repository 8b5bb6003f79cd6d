package gridstep.api;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.AuthorizationResponse;
import com.nimbusds.oauth2.sdk.ErrorObject;
import com.nimbusds.oauth2.sdk.ErrorResponse;
import com.nimbusds.oauth2.sdk.GeneralException;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.TokenResponse;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.http.HTTPResponse;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.Issuer;
import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.oauth2.sdk.util.URLUtils;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import com.nimbusds.openid.connect.sdk.Nonce;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponseParser;
import com.nimbusds.openid.connect.sdk.UserInfoRequest;
import com.nimbusds.openid.connect.sdk.UserInfoResponse;
import com.nimbusds.openid.connect.sdk.claims.ClaimsSet;
import com.nimbusds.openid.connect.sdk.claims.IDTokenClaimsSet;
import com.nimbusds.openid.connect.sdk.claims.UserInfo;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import com.nimbusds.openid.connect.sdk.token.OIDCTokens;
import com.nimbusds.openid.connect.sdk.validators.IDTokenValidator;
import gridstep.account.Actor;
import gridstep.account.SignIn;
import gridstep.storage.Address;
import gridstep.storage.Settings;
import gridstep.storage.Texts;
import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** OpenID Connect's code flow, with PKCE. The provider is asked only during a sign-in, so the server starts without it. */
@ApplicationScoped
class SingleSignOn {
    static final String CALLBACK = "/auth/sso/callback";

    private static final Logger LOG = Logger.getLogger(SingleSignOn.class);
    private static final int TIMEOUT_MILLIS = 10_000;

    private final Settings.Oidc settings;
    private final Address address;
    private final SignIn signIn;

    /** What ties the provider's answer to the browser that went there. It waits in a cookie. */
    record Visit(State state, Nonce nonce, CodeVerifier verifier, String next) {

        static Visit to(String next) {
            return new Visit(new State(), new Nonce(), new CodeVerifier(), next);
        }

        static Visit decode(String cookie) throws Failure {
            String[] parts = cookie.split("\\.", 4);
            if (parts.length < 4) {
                throw new Failure("the browser did not begin it here, or took too long", null);
            }
            return new Visit(
                    new State(parts[0]),
                    new Nonce(parts[1]),
                    new CodeVerifier(parts[2]),
                    URLDecoder.decode(parts[3], StandardCharsets.UTF_8));
        }

        String encoded() {
            return String.join(
                    ".",
                    state.getValue(),
                    nonce.getValue(),
                    verifier.getValue(),
                    URLEncoder.encode(next, StandardCharsets.UTF_8));
        }
    }

    static final class Failure extends Exception {
        private static final long serialVersionUID = 1L;

        Failure(String message, @Nullable Exception cause) {
            super(cause == null ? message : message + ": " + cause.getMessage(), cause);
        }
    }

    SingleSignOn(Settings settings, Address address, SignIn signIn) {
        this.settings = settings.oidc();
        this.address = address;
        this.signIn = signIn;
    }

    /** Where to send the browser. */
    URI begin(Visit visit) throws Failure {
        return new AuthenticationRequest.Builder(
                        ResponseType.CODE, new Scope("openid", "profile", "email"), client(), callback())
                .endpointURI(provider().getAuthorizationEndpointURI())
                .state(visit.state())
                .nonce(visit.nonce())
                .codeChallenge(visit.verifier(), CodeChallengeMethod.S256)
                .build()
                .toURI();
    }

    /** @param query of the address that the provider sent the browser back to */
    Actor finish(Visit visit, String query) throws Failure {
        OIDCProviderMetadata provider = provider();
        try {
            OIDCTokens tokens = redeem(provider, grant(visit, query));
            IDTokenClaimsSet claims = new IDTokenValidator(
                            provider.getIssuer(),
                            client(),
                            JWSAlgorithm.RS256,
                            provider.getJWKSetURI().toURL(),
                            new DefaultResourceRetriever(TIMEOUT_MILLIS, TIMEOUT_MILLIS))
                    .validate(tokens.getIDToken(), visit.nonce());
            List<ClaimsSet> sources = Stream.<ClaimsSet>concat(
                            Stream.of(claims), userInfo(provider, tokens, claims).stream())
                    .toList();
            return signIn.withProvider(
                    claims.getIssuer() + " " + claims.getSubject(),
                    values(sources, "preferred_username", "email"),
                    fullName(sources));
        } catch (IOException | ParseException | BadJOSEException | JOSEException e) {
            throw new Failure("the provider gave no valid ID token", e);
        }
    }

    private AuthorizationCodeGrant grant(Visit visit, String query) throws ParseException, Failure {
        AuthorizationResponse answer = AuthorizationResponse.parse(callback(), URLUtils.parseParameters(query));
        if (!visit.state().equals(answer.getState())) {
            throw new Failure("the provider's answer is to another sign-in", null);
        }
        if (!answer.indicatesSuccess()) {
            throw refusal("the provider", answer.toErrorResponse());
        }
        return new AuthorizationCodeGrant(
                answer.toSuccessResponse().getAuthorizationCode(), callback(), visit.verifier());
    }

    private OIDCTokens redeem(OIDCProviderMetadata provider, AuthorizationCodeGrant grant)
            throws IOException, ParseException, Failure {
        URI endpoint = provider.getTokenEndpointURI();
        HTTPRequest request = settings.clientSecret()
                .map(secret ->
                        new TokenRequest.Builder(endpoint, new ClientSecretBasic(client(), new Secret(secret)), grant))
                .orElseGet(() -> new TokenRequest.Builder(endpoint, client(), grant))
                .build()
                .toHTTPRequest();
        TokenResponse answer = OIDCTokenResponseParser.parse(send(request));
        if (!answer.indicatesSuccess()) {
            throw refusal("the token endpoint", answer.toErrorResponse());
        }
        OIDCTokens tokens = answer.toSuccessResponse().getTokens().toOIDCTokens();
        if (tokens.getIDToken() == null) {
            throw new Failure("the token endpoint gave no ID token", null);
        }
        return tokens;
    }

    /**
     * In the code flow, a provider may give the name and the e-mail address only here (OpenID Connect Core, 5.4). The ID token
     * has proved who signs in, so a failure here does not stop that.
     */
    private static Optional<UserInfo> userInfo(
            OIDCProviderMetadata provider, OIDCTokens tokens, IDTokenClaimsSet claims) {
        URI endpoint = provider.getUserInfoEndpointURI();
        if (endpoint == null) {
            return Optional.empty();
        }
        try {
            UserInfoResponse answer = UserInfoResponse.parse(
                    send(new UserInfoRequest(endpoint, tokens.getAccessToken()).toHTTPRequest()));
            if (!answer.indicatesSuccess()) {
                throw refusal("the endpoint", answer.toErrorResponse());
            }
            UserInfo info = answer.toSuccessResponse().getUserInfo();
            if (info == null || !claims.getSubject().equals(info.getSubject())) {
                throw new Failure("it is not plain JSON about the ID token's subject", null);
            }
            return Optional.of(info);
        } catch (IOException | ParseException | Failure e) {
            LOG.warnf("A single sign-on goes on without UserInfo: %s", e.getMessage());
            return Optional.empty();
        }
    }

    private static HTTPResponse send(HTTPRequest request) throws IOException {
        request.setConnectTimeout(TIMEOUT_MILLIS);
        request.setReadTimeout(TIMEOUT_MILLIS);
        return request.send();
    }

    /** In the provider's own words, which tell a wrong secret from a wrong redirect address. */
    private static Failure refusal(String who, ErrorResponse answer) {
        ErrorObject error = answer.getErrorObject();
        String status =
                error.getHTTPStatusCode() >= HTTPResponse.SC_BAD_REQUEST ? "status " + error.getHTTPStatusCode() : null;
        String words = Stream.of(status, error.getCode(), error.getDescription())
                .filter(Objects::nonNull)
                .collect(Collectors.joining(", "));
        return new Failure(who + " refused (" + Texts.shortened(words, Texts.PROSE_LENGTH) + ")", null);
    }

    private OIDCProviderMetadata provider() throws Failure {
        try {
            return OIDCProviderMetadata.resolve(
                    new Issuer(settings.issuer().orElseThrow()), TIMEOUT_MILLIS, TIMEOUT_MILLIS);
        } catch (GeneralException | IOException e) {
            throw new Failure("the provider's description cannot be read", e);
        }
    }

    private ClientID client() {
        return new ClientID(settings.clientId());
    }

    private URI callback() {
        return URI.create(address.origin() + CALLBACK);
    }

    private static String fullName(List<ClaimsSet> sources) {
        return values(sources, "name").stream()
                .findFirst()
                .orElseGet(() -> Stream.of("given_name", "family_name")
                        .flatMap(part -> values(sources, part).stream().limit(1))
                        .collect(Collectors.joining(" ")));
    }

    private static List<String> values(List<ClaimsSet> sources, String... claims) {
        return Stream.of(claims)
                .flatMap(claim -> sources.stream().map(source -> source.getStringClaim(claim)))
                .filter(value -> value != null && !value.isBlank())
                .toList();
    }
}
