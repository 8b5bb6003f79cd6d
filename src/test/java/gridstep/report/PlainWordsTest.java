package gridstep.report;

import static org.assertj.core.api.Assertions.assertThat;

import gridstep.task.Field;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlainWordsTest {

    @Test
    void noFieldKeepsItsName() {
        assertThat(Field.all())
                .map(field -> PlainWords.of("Set " + field + "."))
                .noneMatch(text -> text.matches(".*[a-z][A-Z].*"));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            Raise timeLimitSeconds, or use ott. => Raise “Time limit, seconds”, or use “Switching plan”.
            Give initialDispatchMw, or let top choose. => Give “Dispatch at the start, MW”, or let “Best topology” choose.
            ensureSafe found no plan in dc. => Gridstep found no plan in DC.
            At the top, bus 3 (ac maxChanges $1) is high. => At the top, bus 3 (ac maxChanges $1) is high.
            """)
    void codesBecomeLabelsAndTheNamesOfEquipmentStay(String engine, String page) {
        assertThat(PlainWords.of(engine)).isEqualTo(page);
    }
}
