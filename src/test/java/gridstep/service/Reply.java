package gridstep.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** What the server answered. */
record Reply(HttpResponse<byte[]> response) {

    int status() {
        return response.statusCode();
    }

    byte[] bytes() {
        return response.body();
    }

    String text() {
        return new String(bytes(), StandardCharsets.UTF_8);
    }

    String header(String name) {
        return String.join("\n", response.headers().allValues(name));
    }

    /** The first part of a cookie that the reply sets, as a browser would send it back. */
    String cookie(String name) {
        return header("Set-Cookie")
                .lines()
                .filter(line -> line.startsWith(name + "="))
                .map(line -> line.split(";", 2)[0])
                .findFirst()
                .orElse("");
    }

    Reply expect(int status) {
        assertThat(status()).as(() -> response.request() + " gave " + text()).isEqualTo(status);
        return this;
    }

    /** The body of a reply that must be a success. */
    JsonNode json() {
        assertThat(status()).as(() -> response.request() + " gave " + text()).isBetween(200, 299);
        return parsed();
    }

    String id() {
        return json().get("id").asText();
    }

    /** One field of each item of a paged list. */
    List<String> items(String field) {
        return json().get("items")
                .valueStream()
                .map(item -> item.get(field).asText())
                .toList();
    }

    void refused(int status, String... words) {
        assertThat(expect(status).parsed().path("message").asText())
                .isNotBlank()
                .contains(List.of(words).isEmpty() ? List.of("") : List.of(words))
                .doesNotContain("Exception");
    }

    private JsonNode parsed() {
        try {
            return Client.JSON.readTree(bytes());
        } catch (IOException e) {
            throw new AssertionError("This is not JSON: " + text(), e);
        }
    }
}
