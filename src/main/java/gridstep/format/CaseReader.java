package gridstep.format;

import gridstep.format.exchange.ExchangeFile;
import gridstep.format.matfile.MatFileReader;
import gridstep.format.matlab.Script;
import gridstep.format.pypower.PypowerParser;
import gridstep.grid.InputException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a MATPOWER or PYPOWER case, or one in an exchange format. The content decides which, not the name. */
public final class CaseReader {
    private static final Pattern PYTHON = Pattern.compile(
            "^\\h*+(def\\h\\w++\\h*+\\(|import numpy|from [\\w.]++ import |\\w++(\\[[\"']\\w++[\"']\\] *+=| *+= *+\\{\\s*+[\"']\\w++[\"'] *+:))",
            Pattern.MULTILINE);
    private static final Pattern MATLAB_CODE =
            Pattern.compile("(^|;)[\\h\\p{Cf}]*+(function[\\h\\[]|(?!sep=)[a-zA-Z][\\w.]*+\\h*+=)", Pattern.MULTILINE);

    private CaseReader() {}

    /** @throws InputException naming the file, the line or field, and the cause */
    public static CaseFile read(String fileName, byte[] content) {
        return InputFiles.parse(
                fileName,
                content,
                () -> ExchangeFile.of(content)
                        .map(ExchangeFile::read)
                        .orElseGet(() -> new GridMapper(fields(content)).map()));
    }

    private static CaseFields fields(byte[] content) {

        ForeignFormats.refuseBySignature(content);
        if (MatFileReader.recognises(content)) {
            return CaseFields.among(MatFileReader.variables(content, CaseFields::isRead), List.of());
        }
        Script program = program(Text.decode(content));
        return CaseFields.among(program.run(), program.outputs());
    }

    private static Script program(String text) {
        Matcher matlab = MATLAB_CODE.matcher(text);
        boolean code = matlab.find();
        boolean python = !(code && matlab.group(2).startsWith("function"))
                && PYTHON.matcher(text).find();
        if (!code && !python) {
            throw ForeignFormats.refusal(text);
        }
        try {
            return python ? PypowerParser.parse(text) : Script.parse(text);
        } catch (InputException fault) {
            throw text.contains("bus") ? fault : fault.in("it is not a case");
        }
    }
}
