package gridstep.format;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Pattern;

/** The languages that cases come in. */
enum CaseFormat {
    MATLAB,
    MAT_FILE,
    PYPOWER;

    private static final Pattern PYTHON = Pattern.compile(
            "^[ \\t]*+(def \\w++ *+\\(|import numpy|from [\\w.]++ import |\\w++\\[[\"']\\w++[\"']\\] *+=)",
            Pattern.MULTILINE);
    private static final Pattern MATLAB_CODE =
            Pattern.compile("^[ \\t]*+(function\\b|(?!sep=)[a-zA-Z][\\w.]*+[ \\t]*+=|%)", Pattern.MULTILINE);

    /** Tells by the content; empty if it looks like none of them. */
    static Optional<CaseFormat> of(byte[] content, String text) {
        if (isMatFile(content)) {
            return Optional.of(MAT_FILE);
        }
        if (PYTHON.matcher(text).find()) {
            return Optional.of(PYPOWER);
        }
        return MATLAB_CODE.matcher(text).find() ? Optional.of(MATLAB) : Optional.empty();
    }

    /** The header is 116 bytes of text, an offset, a version, and two letters that show the byte order. */
    static boolean isMatFile(byte[] content) {
        if (content.length < 128) {
            return false;
        }
        String mark = new String(content, 126, 2, StandardCharsets.ISO_8859_1);
        return (mark.equals("IM") && content[124] == 0) || (mark.equals("MI") && content[125] == 0);
    }
}
