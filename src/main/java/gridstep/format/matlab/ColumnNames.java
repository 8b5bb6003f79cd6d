package gridstep.format.matlab;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** MATPOWER's names for columns and codes, in the order that its {@code idx_} functions return them. */
public final class ColumnNames {
    /** Values count up from the last one that is given. */
    private static final Map<String, Map<String, Integer>> BY_FUNCTION = Map.of(
            "idx_bus",
            numbered("PQ=1 PV REF NONE BUS_I=1 BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN"
                    + " LAM_P LAM_Q MU_VMAX MU_VMIN"),
            "idx_brch",
            numbered("F_BUS=1 T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS"
                    + " PF=14 QF PT QT MU_SF MU_ST ANGMIN=12 ANGMAX MU_ANGMIN=20 MU_ANGMAX"),
            "idx_gen",
            numbered("GEN_BUS=1 PG QG QMAX QMIN VG MBASE GEN_STATUS PMAX PMIN MU_PMAX=22 MU_PMIN MU_QMAX MU_QMIN"
                    + " PC1=11 PC2 QC1MIN QC1MAX QC2MIN QC2MAX RAMP_AGC RAMP_10 RAMP_30 RAMP_Q APF"),
            "idx_cost",
            numbered("PW_LINEAR=1 POLYNOMIAL MODEL=1 STARTUP SHUTDOWN NCOST COST"));

    private static final Map<String, Integer> DC_LINE = numbered("F_BUS=1 T_BUS BR_STATUS PF PT QF QT VF VT PMIN PMAX"
            + " QMINF QMAXF QMINT QMAXT LOSS0 LOSS1 MU_PMIN MU_PMAX MU_QMINF MU_QMAXF MU_QMINT MU_QMAXT");

    private ColumnNames() {}

    /** What {@code define_constants} defines. */
    public static Map<String, Integer> all() {
        Map<String, Integer> all = new HashMap<>();
        BY_FUNCTION.values().forEach(all::putAll);
        return all;
    }

    /** What the function returns; nothing if it is not an {@code idx_} function. */
    static List<Value> outputsOf(String function) {
        if (function.equals("idx_dcline")) {
            Map<String, Value> fields = new HashMap<>();
            DC_LINE.forEach((name, column) -> fields.put(name, Matrix.of(column)));
            return List.of(Value.Struct.of(fields));
        }
        return BY_FUNCTION.getOrDefault(function, Map.of()).values().stream()
                .<Value>map(Matrix::of)
                .toList();
    }

    private static Map<String, Integer> numbered(String names) {
        Map<String, Integer> values = new LinkedHashMap<>();
        int value = 0;
        for (String entry : names.split(" ", -1)) {
            String[] parts = entry.split("=", -1);
            value = parts.length > 1 ? Integer.parseInt(parts[1]) : value + 1;
            values.put(parts[0], value);
        }
        return values;
    }
}
