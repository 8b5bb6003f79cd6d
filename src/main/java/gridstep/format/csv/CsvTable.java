package gridstep.format.csv;

import gridstep.format.matlab.ResourceLimits;
import gridstep.grid.InputException;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A CSV file as people and spreadsheets save it: any usual delimiter, a title above the header, empty rows. */
final class CsvTable {
    private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
    private static final int LINES_BEFORE_HEADER = 50;
    private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Z}\\ufeff\\u200b]+");
    private static final Pattern OUTER_BLANKS =
            Pattern.compile("^[\\s\\p{Z}\\u200b]++|(?<![\\s\\p{Z}])[\\s\\p{Z}\\u200b]++$");

    private final String body;
    private final char delimiter;
    private final int headerLine;
    private final List<String> titles;
    private final List<String> header;
    private final Decimals decimals;

    private CsvTable(String body, char delimiter, int headerLine, List<String> titles) {
        this.body = body;
        this.delimiter = delimiter;
        this.headerLine = headerLine;
        this.titles = titles;
        header = titles.stream().map(CsvTable::normalised).toList();
        decimals = new Decimals(delimiter);
    }

    /** Takes for the header the line, near the top, with the most known columns. Their names are normalised. */
    static Optional<CsvTable> find(String text, Predicate<String> known) {
        CsvTable best = null;
        long most = 0;
        int start = 0;
        int bestStart = 0;
        for (int line = 1; line <= LINES_BEFORE_HEADER && start < text.length(); line++) {
            int end = text.indexOf('\n', start);
            end = end < 0 ? text.length() : end;
            for (char delimiter : DELIMITERS) {
                List<String> names = names(text.substring(start, end), delimiter);
                long count =
                        names.stream().map(CsvTable::normalised).filter(known).count();
                if (count > most) {
                    most = count;
                    best = new CsvTable("", delimiter, line, names);
                    bestStart = Math.min(end + 1, text.length());
                }
            }
            start = end + 1;
        }
        String body = best == null ? "" : text.substring(bestStart);
        return Optional.ofNullable(best)
                .map(table -> new CsvTable(body, table.delimiter, table.headerLine, table.titles));
    }

    /** The column names, in lower case and without blanks. */
    List<String> header() {
        return header;
    }

    /** A column's name as it is written. */
    String title(int column) {
        return titles.get(column);
    }

    InputException headerRefusal(String cause) {
        return new InputException("line " + headerLine + ": " + cause + ".");
    }

    /** Visits each row that holds data. */
    void forEachRow(Consumer<Line> visitor) {
        Set<String> seen = new HashSet<>();
        for (String name : header) {
            if (!name.isEmpty() && !seen.add(name)) {
                throw headerRefusal("the column \"" + name + "\" is there twice");
            }
        }
        long line = headerLine + 1L;
        try (CSVParser parser = format(delimiter).parse(new StringReader(body))) {
            for (CSVRecord record : parser) {
                Line row =
                        new Line(line, record.stream().map(CsvTable::stripped).toList());
                if (row.holdsData()) {
                    row.requireWidth();
                    visitor.accept(row);
                }
                line = headerLine + parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            throw new InputException("line " + line + ": a quote is not closed, or text follows it.", e);
        }
        decimals.requireUnambiguous();
    }

    private static List<String> names(String line, char delimiter) {
        try (CSVParser parser = format(delimiter).parse(new StringReader(line))) {
            return parser.stream()
                    .flatMap(CSVRecord::stream)
                    .limit(ResourceLimits.MAX_MATRIX / 8)
                    .toList();
        } catch (IOException | UncheckedIOException notThisDelimiter) {
            return List.of();
        }
    }

    private static String normalised(String name) {
        return BLANKS.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
    }

    private static String stripped(String cell) {
        boolean plain = cell.isEmpty() || (isVisible(cell.charAt(0)) && isVisible(cell.charAt(cell.length() - 1)));
        return plain ? cell : OUTER_BLANKS.matcher(cell).replaceAll("");
    }

    private static boolean isVisible(char character) {
        return character > ' ' && character <= '~';
    }

    private static CSVFormat format(char delimiter) {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .get();
    }

    /** A row below the header. */
    final class Line {
        private final long number;
        private final List<String> cells;

        private Line(long number, List<String> cells) {
            this.number = number;
            this.cells = cells;
        }

        String text(int column) {
            return column < 0 || column >= cells.size() ? "" : cells.get(column);
        }

        double number(int column) {
            try {
                return decimals.parse(text(column), number);
            } catch (InputException fault) {
                throw fault.in("line " + number + ", column " + header.get(column));
            }
        }

        InputException refusal(String cause) {
            return new InputException("line " + number + ": " + cause + ".");
        }

        private boolean holdsData() {
            boolean comment = text(0).startsWith("#") && cells.stream().skip(1).allMatch(String::isEmpty);
            return !comment && !cells.stream().allMatch(String::isEmpty);
        }

        private void requireWidth() {
            if (!cells.stream().skip(header.size()).allMatch(String::isEmpty)) {
                throw refusal("it has " + cells.size() + " values, but the header has " + header.size()
                        + (delimiter == ',' ? ". With decimal commas, part the columns by semicolons" : ""));
            }
        }
    }
}
