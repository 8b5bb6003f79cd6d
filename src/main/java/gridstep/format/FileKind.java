package gridstep.format;

import java.util.Arrays;

/** What an uploaded file is. */
public enum FileKind {
    CASE,
    SERIES,
    COORDINATES;

    /** Tells by the content alone. What is neither kind of table counts as a case, whose reader says what is wrong. */
    public static FileKind of(byte[] content) {
        String start = Text.decode(Arrays.copyOf(content, Math.min(content.length, 1 << 18)));
        if (CaseFormat.isMatFile(content) || CaseFormat.ofText(start).isPresent()) {
            return CASE;
        }
        if (CoordinatesReader.sheet(start)
                .filter(sheet -> sheet.header().size() > 1)
                .isPresent()) {
            return COORDINATES;
        }
        return SeriesReader.sheet(start).isPresent() ? SERIES : CASE;
    }
}
