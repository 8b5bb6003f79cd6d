package gridstep.api;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.jwt.JWT;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.AuthorizationResponse;
import com.nimbusds.oauth2.sdk.GeneralException;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.Issuer;
import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.oauth2.sdk.util.URLUtils;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import com.nimbusds.openid.connect.sdk.Nonce;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponse;
import com.nimbusds.openid.connect.sdk.claims.IDTokenClaimsSet;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import com.nimbusds.openid.connect.sdk.validators.IDTokenValidator;
import gridstep.account.Actor;
import gridstep.account.SignIn;
import gridstep.storage.Address;
import gridstep.storage.Settings;
import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** OpenID Connect's code flow, with PKCE. The provider is asked only during a sign-in, so the server starts without it. */
@ApplicationScoped
class SingleSignOn {
    static final String CALLBACK = "/auth/sso/callback";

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
            AuthorizationResponse answer = AuthorizationResponse.parse(callback(), URLUtils.parseParameters(query));
            if (!visit.state().equals(answer.getState()) || !answer.indicatesSuccess()) {
                throw new Failure("the provider refused, or its answer is to another sign-in", null);
            }
            JWT token = idToken(
                    provider,
                    new AuthorizationCodeGrant(
                            answer.toSuccessResponse().getAuthorizationCode(), callback(), visit.verifier()));
            IDTokenClaimsSet claims = new IDTokenValidator(
                            provider.getIssuer(),
                            client(),
                            JWSAlgorithm.RS256,
                            provider.getJWKSetURI().toURL(),
                            new DefaultResourceRetriever(TIMEOUT_MILLIS, TIMEOUT_MILLIS))
                    .validate(token, visit.nonce());
            return signIn.withProvider(
                    claims.getIssuer() + " " + claims.getSubject(),
                    first(claims, "preferred_username", "email"),
                    first(claims, "name"));
        } catch (IOException | ParseException | BadJOSEException | JOSEException e) {
            throw new Failure("the provider gave no valid ID token", e);
        }
    }

    private JWT idToken(OIDCProviderMetadata provider, AuthorizationCodeGrant grant)
            throws IOException, ParseException {
        URI endpoint = provider.getTokenEndpointURI();
        HTTPRequest request = settings.clientSecret()
                .map(secret ->
                        new TokenRequest.Builder(endpoint, new ClientSecretBasic(client(), new Secret(secret)), grant))
                .orElseGet(() -> new TokenRequest.Builder(endpoint, client(), grant))
                .build()
                .toHTTPRequest();
        request.setConnectTimeout(TIMEOUT_MILLIS);
        request.setReadTimeout(TIMEOUT_MILLIS);
        return OIDCTokenResponse.parse(request.send()).getOIDCTokens().getIDToken();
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

    private static String first(IDTokenClaimsSet claims, String... names) {
        return Stream.of(names)
                .map(claims::getStringClaim)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("");
    }
}
