package gridstep.format;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The languages that cases are written in, told apart by the content. */
enum CaseFormat {
    MATLAB,
    PYPOWER;

    private static final Pattern PYTHON = Pattern.compile(
            "^[ \\t]*+(def \\w++ *+\\(|import numpy|from [\\w.]++ import |\\w++(\\[[\"']\\w++[\"']\\] *+=| *+= *+\\{\\s*+[\"']\\w++[\"'] *+:))",
            Pattern.MULTILINE);
    private static final Pattern MATLAB_CODE =
            Pattern.compile("(^|;)[ \\t]*+(function[ \\t\\[]|(?!sep=)[a-zA-Z][\\w.]*+[ \\t]*+=)", Pattern.MULTILINE);

    /** Empty if the text looks like neither. */
    static Optional<CaseFormat> ofText(String text) {
        Matcher matlab = MATLAB_CODE.matcher(text);
        boolean code = matlab.find();
        if (!(code && matlab.group(2).startsWith("function"))
                && PYTHON.matcher(text).find()) {
            return Optional.of(PYPOWER);
        }
        return code ? Optional.of(MATLAB) : Optional.empty();
    }

    /** A MAT-file starts with 116 bytes of text, an offset, a version, and two letters that show the byte order. */
    static boolean isMatFile(byte[] content) {
        if (content.length < 128) {
            return false;
        }
        String mark = new String(content, 126, 2, StandardCharsets.ISO_8859_1);
        return (mark.equals("IM") && content[124] == 0) || (mark.equals("MI") && content[125] == 0);
    }
}
