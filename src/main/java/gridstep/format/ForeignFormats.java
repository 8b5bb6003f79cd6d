package gridstep.format;

import gridstep.format.csv.CoordinatesReader;
import gridstep.format.csv.SeriesReader;
import gridstep.format.matfile.MatFileReader;
import gridstep.grid.InputException;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** Recognises the files that people mistake for ours, so that a refusal can say what to do. */
final class ForeignFormats {
    private static final String CASES =
            "Gridstep reads MATPOWER .m and .mat files, PYPOWER .py files, PSS/E RAW and RAWX, CGMES, UCTE-DEF, XIIDM and IEEE CDF.";
    private static final Map<String, String> BY_SIGNATURE = Map.of(
            "MATLAB 7.3 MAT-file", "it is a MAT-file of version 7.3, which is HDF5. " + MatFileReader.SAVE_AGAIN,
            "\u0089HDF", "it is an HDF5 file. " + MatFileReader.SAVE_AGAIN,
            "PK\3\4", "it is a zip archive or a workbook. Unpack the archive, or save the sheet as CSV.",
            "\u00d0\u00cf\21\u00e0", "it is an Excel or Word file. Save a sheet as CSV.",
            "\37\u008b", "it is compressed with gzip. Unpack it first.",
            "version https://git-lfs", "it is a Git LFS pointer, not the file itself. Fetch that with git lfs pull.");

    private ForeignFormats() {}

    static void refuseBySignature(byte[] content) {
        String start = new String(content, 0, Math.min(content.length, 32), StandardCharsets.ISO_8859_1);
        BY_SIGNATURE.forEach((signature, cause) -> {
            if (start.startsWith(signature)) {
                throw new InputException(cause);
            }
        });
    }

    /** For text that is in no case's language. */
    static InputException refusal(String text) {
        String start = text.substring(0, Math.min(text.length(), 1 << 16)).strip();
        if (start.regionMatches(true, 0, "<!doctype html", 0, 14) || start.startsWith("<html")) {
            return new InputException("it is not a case, but a web page. Download the raw file.");
        }
        if (start.startsWith("# Created by Octave")) {
            return new InputException("it is in Octave's own text format. " + MatFileReader.SAVE_AGAIN);
        }
        if (SeriesReader.recognises(start) || CoordinatesReader.recognises(start)) {
            return new InputException("it is not a case, but a table such as a series or coordinates. " + CASES);
        }
        return new InputException("it is not a case. " + CASES);
    }
}
