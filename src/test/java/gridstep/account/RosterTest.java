package gridstep.account;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RosterTest {

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,display name,group\nstudent-1,Étudiant 1,Lab\n",
                "\uFEFFNAME;Display_Name;Group\r\n\r\n student-1 ;\"Étudiant 1\";Lab\r\n;;\r\n",
                "Power systems, autumn\n\ngroup\tuser name\tname\rLab\tstudent-1\tÉtudiant 1"
            })
    void readsAListAsSpreadsheetsSaveIt(String text) {
        assertThat(read(text))
                .extracting(row -> List.of(row.name(), row.displayName(), row.role(), row.group()))
                .containsExactly(List.of("student-1", "Étudiant 1", "", "Lab"));
    }

    @Test
    void saysWhatIsMissing() {
        assertThatThrownBy(() -> read("student-1\nstudent-2")).hasMessageContainingAll("class.csv", "header");
        assertThatThrownBy(() -> read("name\n")).hasMessageContaining("no users");
        assertThatThrownBy(() -> read("name\n\"student-1")).hasMessageContaining("quotes");
    }

    private static List<Roster.Row> read(String text) {
        return Roster.read("class.csv", text.getBytes(StandardCharsets.UTF_8));
    }
}
