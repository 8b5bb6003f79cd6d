package gridstep.format.psse;

import gridstep.grid.InputException;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the text of a RAW file into its tables. */
final class RawParser {
    /** Before version 31 only the header's comment names the version, as in "PSS(tm)E-30". */
    private static final Pattern VERSION_IN_COMMENT = Pattern.compile("(?i)(?:PSS.{0,5}E-|rawd)(\\d\\d)");

    private final RawCase tables = new RawCase();
    private final RawLines lines;
    private final RawLayout layout;

    private RawParser(String text) {
        lines = new RawLines(text);
        lines.advance();
        Map<String, String> given = lines.named(new RawLayout(RawCase.NEWEST_VERSION).first(RawTable.CASEID));
        RawRow header = tables.add(RawTable.CASEID, lines.place(), given);
        boolean stated = !lines.value(2).isEmpty() && header.whole("rev") != 0;
        Matcher comment = VERSION_IN_COMMENT.matcher(lines.text());
        lines.skip();
        lines.skip();
        lines.advance();
        int version =
                stated ? header.whole("rev") : comment.find() ? Integer.parseInt(comment.group(1)) : guessVersion();
        RawCase.requireReadable("RAW", version);
        layout = new RawLayout(version);
    }

    static RawCase parse(String text) {
        RawParser parser = new RawParser(text);
        parser.skipSolutionSettings();
        parser.layout.sections().forEach(parser::readSection);
        return parser.tables;
    }

    /** By the width of the first bus's record. */
    private int guessVersion() {
        int version =
                switch (lines.size()) {
                    case 11 -> 30;
                    case 13 -> 33;
                    default ->
                        throw new InputException(
                                "line 1: it looks like PSS/E RAW, but names no version. Give that as the line's third value.");
                };
        tables.omissions().add("The file names no version, and its buses are written as in this one", "RAW " + version);
        return version;
    }

    /** From version 34 a section of keywords may come before the buses. */
    private void skipSolutionSettings() {
        if (layout.version() >= 34 && !lines.value(0).matches("[1-9]\\d*")) {
            while (!lines.atEnd() && !lines.value(0).equals("0")) {
                lines.advance();
            }
            lines.advance();
        }
    }

    private void readSection(RawTable table) {
        // A Q may end the data anywhere. Without one, the file must at least reach past the transformers.
        if (lines.atEnd() && (lines.size() > 0 || table.compareTo(RawTable.TRANSFORMER) > 0)) {
            return;
        }
        boolean skipped = layout.first(table).isEmpty();
        while (!endsSection(skipped)) {
            readRecord(table);
        }
    }

    /** Passes a section's last line. In a section that is not read, other lines too may begin with 0. */
    private boolean endsSection(boolean zeroAlone) {
        requireData();
        if (lines.atEnd()) {
            return true;
        }
        boolean ends =
                lines.value(0).equals("0") && !(zeroAlone && !lines.value(1).isEmpty());
        if (ends) {
            lines.advance();
        }
        return ends;
    }

    private void readRecord(RawTable table) {
        String place = lines.place();
        Map<String, String> given = lines.named(layout.first(table));
        boolean threeWindings = !lines.value(2).isEmpty() && !lines.value(2).equals("0");
        for (List<String> fields : layout.further(table, threeWindings)) {
            lines.advance();
            requireData();
            given.putAll(lines.named(fields));
        }
        RawRow row = tables.add(table, place, given);
        lines.advance();
        if (table == RawTable.SUB) {
            List.of(RawTable.SUBNODE, RawTable.SUBSWD, RawTable.SUBTERM).forEach(part -> readPart(part, row));
        }
    }

    private void readPart(RawTable part, RawRow substation) {
        while (!endsSection(false)) {
            Map<String, String> given =
                    lines.named(part == RawTable.SUBTERM ? RawLayout.terminal(lines.value(2)) : layout.first(part));
            given.putAll(substation.copy("isub"));
            tables.add(part, lines.place(), given);
            lines.advance();
        }
    }

    private void requireData() {
        if (lines.size() == 0) {
            throw new InputException(lines.place() + ": the file ends in the middle of its data.");
        }
    }
}
