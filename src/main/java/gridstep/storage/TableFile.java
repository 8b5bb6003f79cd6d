package gridstep.storage;

import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A table as JSON: one object for each row, with bytes in Base64 and times in ISO 8601. */
final class TableFile {
    /** Rows that are in memory at once. One can be a whole case file. */
    private static final int FETCHED_ROWS = 16;

    private static final ObjectMapper JSON = new ObjectMapper(new JsonFactoryBuilder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .rootValueSeparator("\n")
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build());

    private record Column(String name, int type, boolean time) {

        @Nullable
        Object get(ResultSet row) throws SQLException {
            return time ? Objects.toString(row.getObject(name, OffsetDateTime.class), null) : row.getObject(name);
        }

        @Nullable
        Object parse(JsonNode value) throws IOException {
            if (value.isNull() || value.isMissingNode()) {
                return null;
            }
            if (time) {
                return OffsetDateTime.parse(value.asText());
            }
            return type == Types.BINARY || type == Types.VARBINARY
                    ? value.binaryValue()
                    : JSON.treeToValue(value, Object.class);
        }
    }

    private TableFile() {}

    static void write(Connection connection, String table, OutputStream out) throws SQLException, IOException {
        try (Statement statement = connection.createStatement();
                JsonGenerator json = JSON.createGenerator(out)) {
            statement.setFetchSize(FETCHED_ROWS);
            ResultSet rows = statement.executeQuery("select * from " + table);
            List<Column> columns = columns(rows);
            while (rows.next()) {
                json.writeStartObject();
                for (Column column : columns) {
                    json.writePOJOField(column.name(), column.get(rows));
                }
                json.writeEndObject();
            }
        }
    }

    static void read(InputStream in, String table, Connection connection) throws SQLException, IOException {
        List<Column> columns;
        try (Statement statement = connection.createStatement()) {
            columns = columns(statement.executeQuery("select * from " + table + " limit 0"));
        }
        String insert = "insert into " + table + " values ("
                + String.join(", ", Collections.nCopies(columns.size(), "?")) + ")";
        try (PreparedStatement statement = connection.prepareStatement(insert);
                MappingIterator<JsonNode> rows = JSON.readerFor(JsonNode.class).readValues(in)) {
            while (rows.hasNextValue()) {
                JsonNode row = rows.nextValue();
                for (int i = 0; i < columns.size(); i++) {
                    statement.setObject(
                            i + 1, columns.get(i).parse(row.path(columns.get(i).name())));
                }
                statement.executeUpdate();
            }
        }
    }

    private static List<Column> columns(ResultSet rows) throws SQLException {
        ResultSetMetaData metadata = rows.getMetaData();
        List<Column> columns = new ArrayList<>();
        for (int i = 1; i <= metadata.getColumnCount(); i++) {
            int type = metadata.getColumnType(i);
            columns.add(new Column(
                    metadata.getColumnName(i), type, type == Types.TIMESTAMP || type == Types.TIMESTAMP_WITH_TIMEZONE));
        }
        return columns;
    }
}
