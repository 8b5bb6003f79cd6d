package gridstep.api;

import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;

/** A file to save or show, under a name that may be any text. */
public final class FileResponse {
    private FileResponse() {}

    public static Response of(String name, String mediaType, byte[] content) {
        String safe = name.replaceAll("[\\p{Cc}\\p{Cf}/\\\\]", "_");
        // RFC 6266: a plain name for old clients, then the true one.
        String disposition = (mediaType.startsWith(MediaType.TEXT_HTML) ? "inline" : "attachment")
                + "; filename=\"" + safe.replaceAll("[^\\w .-]", "_")
                + "\"; filename*=UTF-8''"
                + URLEncoder.encode(safe, StandardCharsets.UTF_8)
                        .replace("+", "%20")
                        .replace("*", "%2A");
        return Response.ok(content, mediaType)
                .header("Content-Disposition", disposition)
                .build();
    }
}
