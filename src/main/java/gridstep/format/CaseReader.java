package gridstep.format;

import gridstep.format.matlab.Program;

/** Reads a case file. */
public final class CaseReader {
    private CaseReader() {}

    /** @throws InputException naming the file, the line or field, and the cause */
    public static CaseFile read(String fileName, byte[] content) {
        return InputFiles.parse(fileName, content, () -> new GridMapper(fields(content)).map());
    }

    private static CaseFields fields(byte[] content) {
        Program program = Program.parse(Text.decode(content));
        return CaseFields.among(program.run(), program.outputs());
    }
}
