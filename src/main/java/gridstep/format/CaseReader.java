package gridstep.format;

import gridstep.format.matlab.Script;
import gridstep.format.pypower.PypowerParser;
import gridstep.grid.InputException;
import java.util.List;

/** Reads a MATPOWER {@code .m} or {@code .mat} case, or a PYPOWER one. The content decides which, not the name. */
public final class CaseReader {
    private CaseReader() {}

    /** @throws InputException naming the file, the line or field, and the cause */
    public static CaseFile read(String fileName, byte[] content) {
        return InputFiles.parse(fileName, content, () -> new GridMapper(fields(content)).map());
    }

    private static CaseFields fields(byte[] content) {

        if (CaseFormat.isMatFile(content)) {
            return CaseFields.among(MatFileReader.variables(content), List.of());
        }
        Script program = program(Text.decode(content));
        return CaseFields.among(program.run(), program.outputs());
    }

    private static Script program(String text) {
        CaseFormat format = CaseFormat.ofText(text).orElseThrow(() -> ForeignFormats.refusal(text));
        try {
            return format == CaseFormat.PYPOWER ? PypowerParser.parse(text) : Script.parse(text);
        } catch (InputException fault) {
            throw text.contains("bus") ? fault : fault.in("it is not a case");
        }
    }
}
