package gridstep.service;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.oauth2.sdk.pkce.CodeChallenge;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.oauth2.sdk.util.URLUtils;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.text.ParseException;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;

/** An OpenID provider on loopback. It checks the client's secret and PKCE, and vouches for whomever the test names. */
final class LocalProvider implements AutoCloseable {
    static final String SECRET = "client-secret";

    private final RSAKey key = newKey();
    private final HttpServer server;

    /** ID tokens, by the code and the challenge that they are given for. */
    private final Map<String, String> tokens = new ConcurrentHashMap<>();

    private final Map<String, Map<String, String>> people = new ConcurrentHashMap<>();

    LocalProvider() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        Map<String, Object> description = Map.of(
                "issuer",
                issuer(),
                "authorization_endpoint",
                issuer() + "/authorize",
                "token_endpoint",
                issuer() + "/token",
                "userinfo_endpoint",
                issuer() + "/userinfo",
                "jwks_uri",
                issuer() + "/keys",
                "subject_types_supported",
                List.of("public"));
        server.createContext("/.well-known/openid-configuration", exchange -> reply(exchange, 200, description));
        server.createContext("/keys", exchange -> reply(exchange, 200, new JWKSet(key).toJSONObject()));
        server.createContext("/token", this::redeem);
        server.createContext("/userinfo", this::describe);
        server.start();
    }

    static RSAKey newKey() {
        try {
            return new RSAKeyGenerator(2048).generate();
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
    }

    String issuer() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    RSAKey key() {
        return key;
    }

    /** Does what the provider's sign-in page would, and gives the query that the browser goes back with. */
    String authorize(URI request, RSAKey signer, UnaryOperator<JWTClaimsSet.Builder> person) throws JOSEException {
        Map<String, List<String>> given = URLUtils.parseParameters(request.getRawQuery());
        JWTClaimsSet.Builder claims = new JWTClaimsSet.Builder()
                .issuer(issuer())
                .audience(given.get("client_id"))
                .issueTime(Date.from(Instant.now()))
                .expirationTime(Date.from(Instant.now().plusSeconds(300)))
                .claim("nonce", given.get("nonce").get(0));
        SignedJWT token = new SignedJWT(
                new JWSHeader(JWSAlgorithm.RS256), person.apply(claims).build());
        token.sign(new RSASSASigner(signer));
        String code = UUID.randomUUID().toString();
        tokens.put(code + given.get("code_challenge").get(0), token.serialize());
        return "code=" + code + "&state=" + given.get("state").get(0);
    }

    /** Sets what UserInfo says to this subject's access token. It refuses those of others. */
    void know(String subject, Map<String, String> claims) {
        people.put("Bearer token-" + subject, claims);
    }

    /** Gives a browser a sign-in page, with one link that vouches for this person. */
    void offerSignIn(String name) {
        server.createContext("/authorize", exchange -> {
            URI request = exchange.getRequestURI();
            String back = URLUtils.parseParameters(request.getRawQuery())
                    .get("redirect_uri")
                    .get(0);
            try (exchange) {
                String answer =
                        authorize(request, key, claims -> claims.subject(name).claim("preferred_username", name));
                exchange.getResponseHeaders().add("Content-Type", "text/html");
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody()
                        .write(Cases.bytes(
                                "<link rel=icon href=data:,><a href='" + back + "?" + answer + "'>Continue</a>"));
            } catch (JOSEException e) {
                throw new IOException(e);
            }
        });
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void redeem(HttpExchange exchange) throws IOException {
        Map<String, List<String>> form =
                URLUtils.parseParameters(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
        CodeChallenge challenge = CodeChallenge.compute(
                CodeChallengeMethod.S256,
                new CodeVerifier(form.get("code_verifier").get(0)));
        String token = tokens.remove(form.get("code").get(0) + challenge);
        String client = "Basic " + Base64.getEncoder().encodeToString(Cases.bytes("gridstep:" + SECRET));
        if (token == null || !client.equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
            reply(exchange, 400, Map.of("error", "invalid_grant", "error_description", "The code is unknown"));
        } else {
            reply(
                    exchange,
                    200,
                    Map.of("token_type", "Bearer", "access_token", "token-" + subject(token), "id_token", token));
        }
    }

    private void describe(HttpExchange exchange) throws IOException {
        Map<String, String> claims =
                people.get(String.valueOf(exchange.getRequestHeaders().getFirst("Authorization")));
        reply(exchange, claims == null ? 401 : 200, claims == null ? Map.of("error", "invalid_token") : claims);
    }

    private static String subject(String idToken) throws IOException {
        try {
            return SignedJWT.parse(idToken).getJWTClaimsSet().getSubject();
        } catch (ParseException e) {
            throw new IOException(e);
        }
    }

    private static void reply(HttpExchange exchange, int status, Object body) throws IOException {
        try (exchange) {
            exchange.getResponseHeaders().add("Content-Type", "application/json");
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(Client.JSON.writeValueAsBytes(body));
        }
    }
}
