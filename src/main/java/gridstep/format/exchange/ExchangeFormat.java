package gridstep.format.exchange;

import gridstep.format.Text;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/** The formats of a single file that are read through PowSyBl. Recognising one loads none of its classes. */
enum ExchangeFormat {
    RAW("PSS/E RAW", "(?:\\s*+@!.*+)*+\\s*+[01](?:\\h*+,\\h*+|\\h++)\\d[\\d.]*+(?:[eE][-+]?\\d++)?(?:[\\s,/]|$)"),
    RAWX("PSS/E RAWX", "(?s)\\s*+\\{.*?\"network\"\\s*+:\\s*+\\{\\s*+\"\\w++\"\\s*+:\\s*+\\{\\s*+\"(fields|data)\""),
    XIIDM("XIIDM", "(?s)\\s*+(?=<).*?<(\\w++:)?network\\s[^>]*?/schema/iidm/"),
    CGMES("CGMES", "(?s)\\s*+<.*?iec\\.ch/TC57/"),
    UCTE("UCTE-DEF", "\\s*+##[CN]\\b"),
    CDF("IEEE CDF", "\\s*+.*+\\n\\s*+BUS DATA FOLLOWS");

    /** How much of a file's start is looked at, in bytes. */
    private static final int HEAD = 1 << 14;

    private final String title;
    private final Pattern start;

    ExchangeFormat(String title, String start) {
        this.title = title;
        this.start = Pattern.compile(start);
    }

    static Optional<ExchangeFormat> of(byte[] content) {
        String head = Text.decode(Arrays.copyOf(content, Math.min(content.length, HEAD)));
        return Arrays.stream(values())
                .filter(format -> format.start.matcher(head).lookingAt())
                .findFirst();
    }

    @Override
    public String toString() {
        return title;
    }
}
