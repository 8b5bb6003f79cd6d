package gridstep.format;

import static gridstep.format.Samples.MATLAB;
import static gridstep.format.Samples.PYTHON;
import static gridstep.format.Samples.loads;
import static gridstep.format.Samples.read;
import static gridstep.format.Samples.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import gridstep.grid.Bus;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PypowerTest {

    /** The sample with statements on line 21, before its return. */
    private static String with(String statements) {
        return PYTHON.replace("    return ppc", "    " + statements.replace("\\n", "\n    ") + "\n    return ppc");
    }

    @Test
    void readsTheSameCaseAsMatlab() {
        assertThat(read(PYTHON)).isEqualTo(read(MATLAB));
    }

    @Test
    void readsVariablesGatheredAtTheEnd() {
        String loose = PYTHON.replaceAll("ppc\\[.(\\w+).\\]", "$1");
        String dictionary =
                "{'baseMVA': baseMVA, 'bus': bus, 'gen': gen,\n 'branch': branch, 'gencost': gencost, 'x': [i for i in y]}";

        assertThat(read(loose.replace("return ppc", "return " + dictionary))).isEqualTo(read(MATLAB));
        assertThat(read(loose.replace("return ppc", "return baseMVA, bus, gen, branch, None, gencost")))
                .isEqualTo(read(MATLAB));
    }

    @Test
    void keepsBusNames() {
        assertThat(Samples.grid(with("ppc['bus_name'] = ['a', \"b's\", 'c']")).buses())
                .extracting(Bus::name)
                .containsExactly("a", "b's", "c");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            ppc["bus"][:, 2] /= 10 => 0 4 6
            ppc["bus"][:, [PD, QD]] = ppc["bus"][:, 2:4] * 2 ** -1 => 0 20 30
            ppc["bus"][-1, 2] = -2 ** 2; ppc["bus"][0][2] = np.sqrt(9) => 3 40 -4
            ppc["bus"][1:, PD] = array([1, 2]) => 0 1 2
            ppc["bus"][:-1, PD] = 5 => 5 5 60
            kv = ppc["bus"][0, BASE_KV]; ppc["bus"][0, 2] = kv; ppc["bus"][1, 2] = kv => 110 110 60
            old = ppc["bus"].copy(); old[:, 2] = 1 => 0 40 60
            print("x", len(ppc["bus"]))\\nfor i in range(3):\\n  ppc["other"] = lambda x: i => 0 40 60
            """)
    void appliesStatements(String statements, String loads) {
        assertThat(loads(with(statements)))
                .isEqualTo(Stream.of(loads.split(" ")).map(Double::valueOf).toList());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "for i in range(3): ppc['bus'][i, 2] = 1",
                "b = ppc['bus']; b[:, 2] = 1",
                "pd = ppc['bus'][:, 2]; pd *= 2",
                "other = ppc; other['baseMVA'] = 1",
                "both = {'b': ppc['bus']}; c = both['b']; c[0, 2] = 1",
                "for row in ppc['bus']: row[2] = 1",
                "for table in (ppc['bus'], ppc['gen']): table[0, 2] = 1",
                "for i, row in enumerate(ppc['bus']): row[2] = 1",
                "x = ppc['baseMVA'] = 5",
                "scale(ppc)",
                "x = scale(ppc['bus'], 2)",
                "ppc['bus'].sort()",
                "ppc['bus'][1] = 0",
                "ppc['bus'][[0, 1], [2, 3]] = 0",
                "ppc['bus'] = ppc['bus'] if x else 1",
                "ppc['bus'][0, 2:4] = [1] * 2",
                "ppc['baseMVA'] = 7 // 2",
                "del ppc['bus']",
                "exec('ppc.clear()')",
                "ppc['bus'] = __import__('os').getcwd()"
            })
    void refusesWhatCouldChangeTheCaseUnseen(String statements) {
        assertThat(refusal(with(statements))).startsWith("case.m: line 21: ");
    }

    @Test
    void namesTheLineOfASlipInATable() {
        assertThat(refusal(PYTHON.replace("[20, 35, 0.02,", "[20, 35 0.02,"))).contains("line 18", "\"branch\"");
        assertThat(refusal(PYTHON.replace("[20, 35, 0.02,", "[20, 36, 0.02,"))).contains("line 18: branch row 2");
    }
}
