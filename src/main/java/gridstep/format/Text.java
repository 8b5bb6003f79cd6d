package gridstep.format;

import java.nio.charset.StandardCharsets;

/** Bytes to text. */
public final class Text {
    private Text() {}

    public static String decode(byte[] content) {
        return new String(content, StandardCharsets.UTF_8);
    }
}
