package gridstep.account;

import gridstep.format.Text;
import gridstep.grid.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads a list of people, as a spreadsheet saves it: with any of the usual separators, and perhaps a title. */
final class Roster {
    private static final int MAX_ROWS = 2000;
    private static final List<String> NAME_HEADINGS = List.of("username", "login", "name", "email");

    record Row(long line, String name, String displayName, String role, String group) {}

    private Roster() {}

    static List<Row> read(String fileName, byte[] content) {
        String text = Text.decode(content);
        String problem =
                "it needs a header row with a column \"name\". The other columns are \"display name\", \"role\" and \"group\".";
        for (char separator : ",;\t".toCharArray()) {
            CSVFormat format = CSVFormat.DEFAULT
                    .builder()
                    .setDelimiter(separator)
                    .setTrim(true)
                    .get();
            try (CSVParser parser = CSVParser.parse(text, format)) {
                List<Row> rows = rows(parser);
                if (!rows.isEmpty()) {
                    return rows;
                }
            } catch (IOException | UncheckedIOException e) {
                problem = "its quotes do not pair up, or " + problem.replaceFirst("its quotes do not pair up, or ", "");
            } catch (InputException refusal) {
                throw refusal.in(fileName);
            }
        }
        throw new InputException(fileName + ": " + problem);
    }

    private static List<Row> rows(CSVParser parser) {
        List<Row> rows = new ArrayList<>();
        List<String> header = List.of();
        String nameHeading = null;
        for (CSVRecord cells : parser) {
            if (nameHeading == null) {
                header = cells.stream()
                        .map(cell -> cell.toLowerCase(Locale.ROOT).replaceAll("[ _-]", ""))
                        .toList();
                nameHeading = NAME_HEADINGS.stream()
                        .filter(header::contains)
                        .findFirst()
                        .orElse(null);
            } else if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
                // Beside a column of user names, "name" is what the person is called.
                String called = header.contains("displayname") || nameHeading.equals("name") ? "displayname" : "name";
                rows.add(new Row(
                        parser.getCurrentLineNumber(),
                        cell(cells, header, nameHeading),
                        cell(cells, header, called),
                        cell(cells, header, "role"),
                        cell(cells, header, "group")));
            }
            if (rows.size() > MAX_ROWS) {
                throw new InputException("it can enrol " + MAX_ROWS + " users at most.");
            }
        }
        if (nameHeading != null && rows.isEmpty()) {
            throw new InputException("it has a header, and no users below it.");
        }
        return rows;
    }

    private static String cell(CSVRecord cells, List<String> header, String heading) {
        int column = header.indexOf(heading);
        return column < 0 || column >= cells.size() ? "" : cells.get(column);
    }
}
