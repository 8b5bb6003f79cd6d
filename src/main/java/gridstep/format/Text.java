package gridstep.format;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.mozilla.universalchardet.UniversalDetector;

/** Bytes to text, however the file was saved. */
public final class Text {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
    private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
    private static final int SAMPLE = 4096;
    private static final char BYTE_ORDER_MARK = '\ufeff';
    private static final char DOS_END_OF_FILE = 0x1a;

    private Text() {}

    /**
     * Decodes Unicode in any form, or else a legacy code page. Every line of the result ends in a line feed alone, and
     * it has no byte-order mark.
     */
    public static String decode(byte[] content) {
        String text = new String(content, charset(content));
        int start = 0;
        while (start < text.length() && text.charAt(start) == BYTE_ORDER_MARK) {
            start++;
        }
        int end = text.length();
        while (end > start && (text.charAt(end - 1) == DOS_END_OF_FILE || text.charAt(end - 1) == 0)) {
            end--;
        }
        return text.substring(start, end)
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    /** The encoding, which is certain for Unicode and a guess otherwise. */
    static Charset charset(byte[] content) {
        return wideUnicode(content).orElseGet(() -> isUtf8(content) ? StandardCharsets.UTF_8 : codePage(content));
    }

    /** Our formats are mostly ASCII, so where the zero bytes fall tells these apart with or without a mark. */
    private static Optional<Charset> wideUnicode(byte[] content) {
        int quads = Math.min(content.length, SAMPLE) / 4;
        int[] zeros = new int[4];
        for (int i = 0; i < 4 * quads; i++) {
            zeros[i % 4] += content[i] == 0 ? 1 : 0;
        }
        if (zeros[1] > quads / 2 && zeros[2] > quads / 2) {
            return Optional.of(zeros[0] > zeros[3] ? UTF_32BE : UTF_32LE);
        }
        int mark = quads == 0 ? 0 : ByteBuffer.wrap(content).getChar();
        if (mark == BYTE_ORDER_MARK || zeros[0] + zeros[2] > quads) {
            return Optional.of(StandardCharsets.UTF_16BE);
        }
        boolean little = mark == Character.reverseBytes(BYTE_ORDER_MARK) || zeros[1] + zeros[3] > quads;
        return little ? Optional.of(StandardCharsets.UTF_16LE) : Optional.empty();
    }

    private static boolean isUtf8(byte[] content) {
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer bytes = ByteBuffer.wrap(content);
        CharBuffer scratch = CharBuffer.allocate(SAMPLE);
        CoderResult result;
        do {
            result = decoder.decode(bytes, scratch.clear(), true);
        } while (result.isOverflow());
        return !result.isError();
    }

    /** Western text has its accented letters one or two at a time, too few for a detector to go by. */
    private static Charset codePage(byte[] content) {
        int longestRun = 0;
        int run = 0;
        for (byte next : content) {
            run = next < 0 ? run + 1 : 0;
            longestRun = Math.max(longestRun, run);
        }
        if (longestRun <= 2) {
            return WESTERN;
        }
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(content, 0, content.length);
        detector.dataEnd();
        String name = detector.getDetectedCharset();
        return name != null && !name.startsWith("UTF") && Charset.isSupported(name) ? Charset.forName(name) : WESTERN;
    }
}
