package gridstep.format;

import static gridstep.format.Samples.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import gridstep.format.csv.CoordinatesReader;
import gridstep.format.csv.SeriesReader;
import gridstep.grid.Coordinates;
import gridstep.grid.Series;
import java.nio.charset.Charset;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SideFilesTest {

    private static byte[] bytes(String text) {
        return text.replace("\\n", "\n").getBytes(UTF_8);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,scale,pd:7,qd:7,pmax:2,remark\nMon,0.5,1.25,-2,30,cold\n",
                "Time;SCALE;Pd:7;Qd: 7;Pmax:2\r\nMon;0,5;1,25;-2;30\r\n;;;;\r\n",
                "sep=;\ntime;scale;pd:7;qd:7;pmax:2\nMon;0.5;1.250;-2;3e1",
                "\ufeffLoads over time, week 3\n\ntime\tscale\tpd:7\tqd:7\tpmax:2\n\nMon\t.5\t1.25\t\u22122\t30\n",
                "\"time\",\"scale\",\"pd:7\",\"qd:7\",\"pmax:2\"\r\"Mon\",\"0,5\",\"1,25\",\"-2\",\"30\"\r",
                ",pmax:2, qd:7, pd:7, scale, time,\n# a comment\n0, 30\u00a0, -2, 1.25, 0.5, Mon,\n"
            })
    void readsASeriesInAnyDialect(String text) {
        assertThat(SeriesReader.recognises(Text.decode(bytes(text)))).isTrue();
        assertThat(InputFiles.series("s.csv", bytes(text)).steps())
                .containsExactly(new Series.Step("Mon", 0.5, Map.of(7, 1.25), Map.of(7, -2.0), Map.of(2, 30.0)));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            a,b\\n1,2 => it is not a series
            time,sacle\\nMon,1 => line 1: the column "sacle" is not one of
            time,scale\\nMon,1\\nTotal,1 => line 3: a row of totals
            pd:1,pd:01\\n1,2 => is there twice
            time,scale => no rows follow the header
            time,scale\\n\\nMon,high => line 3, column scale: "high" is not a plain number
            time,scale\\nMon,NaN => "NaN" is not a plain number
            time,scale\\nMon => line 2, column scale: the value is missing
            time,scale\\nMon,0,5 => line 2: it has 3 values, but the header has 2
            time,scale,\\nMon,0,5 => column 3 has a value, but no name
            time,scale\\n"Mon,1 => line 2: a quote is not closed
            time,pd:1\\nMon,"1,234" => line 2: "1,234" could be a fraction or thousands
            time;pd:1\\nMon;1.234\\nTue;2,5 => line 2: "1.234" could be a fraction or thousands
            time;pd:1\\nMon;1.234,5 => thousands separators
            """)
    void refusesASeriesWithThePlaceAndTheCause(String text, String message) {
        assertThat(refusal(() -> InputFiles.series("s.csv", bytes(text))))
                .startsWith("s.csv: ")
                .contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            bus,x,y\\n4,1.5,2\\n5,, => false
            Map\\nName;Y;X;Bus\\nMill;2;1,5;4 => false
            bus,longitude,latitude\\n4.0,1.5,2 => true
            bus,lat,lon\\n4,2,1.5 => true
            """)
    void readsCoordinatesByTheirHeader(String text, boolean geographic) {
        assertThat(CoordinatesReader.recognises(Text.decode(bytes(text)))).isTrue();
        assertThat(InputFiles.coordinates("c.csv", bytes(text)))
                .isEqualTo(new Coordinates(Map.of(4, new Coordinates.Position(1.5, 2)), geographic));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            1,2,3 => there is no header
            bus,x\\n1,2 => line 1: the header must have
            bus,x,y\\n1.5,2,3 => line 2: "1.5" is not a bus number
            bus,x,y\\n1,2,3\\n1,2,4 => line 3: bus 1 already has another position
            bus,lon,lat\\n1,500000,4000000 => line 2: these are not degrees
            """)
    void refusesCoordinatesWithThePlaceAndTheCause(String text, String message) {
        assertThat(refusal(() -> InputFiles.coordinates("c.csv", bytes(text)))).contains(message);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, Zürich 北京",
        "UTF-16, Zürich 北京",
        "x-UTF-16LE-BOM, Zürich",
        "UTF-16LE, Zürich",
        "UTF-16BE, Zürich",
        "X-UTF-32LE-BOM, Zürich",
        "UTF-32BE, Zürich",
        "windows-1252, Größe in € für Zürich",
        "windows-1251, Подстанция северная и линия электропередачи высокого напряжения",
        "GB18030, 山东电网的节点数据和支路数据以及发电机数据都在这个文件里面"
    })
    void decodesTextAsItWasSaved(String encoding, String words) {
        byte[] content = ("name = 1\r\n% " + words + "\rend\n").getBytes(Charset.forName(encoding));

        assertThat(Text.decode(content)).isEqualTo("name = 1\n% " + words + "\nend\n");
    }
}
