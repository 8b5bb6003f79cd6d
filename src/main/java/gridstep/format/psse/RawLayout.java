package gridstep.format.psse;

import static gridstep.format.psse.RawTable.words;

import java.util.List;
import java.util.stream.Stream;

/** The order of the sections and of their fields in one version of RAW. A dash is a field that is not read. */
record RawLayout(int version) {

    List<RawTable> sections() {
        String names =
                switch (version) {
                    case 30 ->
                        "BUS LOAD GENERATOR ACLINE TRANSFORMER AREA TWOTERMDC VSCDC SWSHUNT IMPCOR NTERMDC MSLINE ZONE IATRANS OWNER FACTS";
                    default ->
                        "BUS LOAD FIXSHUNT GENERATOR ACLINE" + since(34, " SYSSWD")
                                + " TRANSFORMER AREA TWOTERMDC VSCDC IMPCOR NTERMDC MSLINE ZONE IATRANS OWNER FACTS SWSHUNT GNE"
                                + since(33, " INDMACH") + since(34, " SUB");
                };
        return words(names).stream().map(RawTable::valueOf).toList();
    }

    /** The fields of a record's first line. */
    List<String> first(RawTable table) {
        return words(
                switch (table) {
                    case CASEID -> "ic sbase rev xfrrat nxfrat";
                    case BUS ->
                        version == 30
                                ? "ibus name baskv ide gl bl area - vm va"
                                : "ibus name baskv ide area - - vm va" + since(33, " nvhi nvlo");
                    case LOAD -> "ibus loadid stat - - pl ql ip iq yp yq" + since(34, " - - - dgenp dgenq dgenm");
                    case FIXSHUNT -> "ibus shntid stat gl bl";
                    case GENERATOR ->
                        "ibus machid pg qg qt qb vs ireg" + since(35, " nreg")
                                + " - - - rt xt - stat - pt pb" + since(35, " -") + " -".repeat(8) + " wmod -"
                                + (version == 34 ? " nreg" : "");
                    case ACLINE -> "ibus jbus ckt rpu xpu bpu" + since(34, " name") + rates("") + " gi bi gj bj stat";
                    case SYSSWD -> "ibus jbus ckt xpu" + rates("") + " stat - - - name";
                    case TRANSFORMER -> "ibus jbus kbus ckt cw cz cm mag1 mag2 - name stat";
                    case AREA -> "iarea - pdes";
                    case TWOTERMDC -> "name mdc rdc setvl vschd";
                    case VSCDC -> "name mdc rdc";
                    case FACTS -> "name ibus jbus mode - qdes vset shmx" + since(31, " -".repeat(11) + " fcreg");
                    case SWSHUNT ->
                        "ibus" + since(35, " shntid") + " modsw" + since(32, " adjm stat") + " - - -" + since(35, " -")
                                + " - - binit" + RawTable.forEach("12345678", since(35, " -") + " n# b#");
                    case SUB -> "isub name lati long";
                    case SUBNODE -> "inode name ibus stat vm va";
                    case SUBSWD -> "inode jnode swdid name type stat - - rate1";
                    default -> "";
                });
    }

    /** The fields of the lines that follow a record's first. */
    List<List<String>> further(RawTable table, boolean threeWindings) {
        Stream<String> lines =
                switch (table) {
                    case TRANSFORMER ->
                        threeWindings
                                ? Stream.of(
                                        "r1_2 x1_2 sbase1_2 r2_3 x2_3 sbase2_3 r3_1 x3_1 sbase3_1 vmstar anstar",
                                        winding(1),
                                        winding(2),
                                        winding(3))
                                : Stream.of("r1_2 x1_2 sbase1_2", winding(1), "windv2 nomv2");
                    case TWOTERMDC -> Stream.of("ipr - anmxr", "ipi - anmxi");
                    case VSCDC ->
                        Stream.of("1", "2")
                                .map(end ->
                                        "ibus# type# mode# dcset# acset# aloss# bloss# minloss# smax# imax# - maxq# minq# vsreg#"
                                                .replace("#", end));
                    default -> Stream.empty();
                };
        return lines.map(RawTable::words).toList();
    }

    /** A terminal's record names the other buses of a branch or a transformer before its identifier. */
    static List<String> terminal(String type) {
        return words("ibus inode type"
                + switch (type) {
                    case "B", "2" -> " jbus";
                    case "3" -> " jbus kbus";
                    default -> "";
                }
                + " eqid");
    }

    private String winding(int number) {
        return ("windv# nomv# ang#" + rates("wdg#") + " cod# -" + since(35, " -") + " - - - - - tab#")
                .replace("#", String.valueOf(number));
    }

    /** Ratings A, B and C became the first three of twelve. */
    private String rates(String prefix) {
        return " " + prefix + "rate1 - " + prefix + "rate3" + since(34, " -".repeat(9));
    }

    private String since(int first, String fields) {
        return version >= first ? fields : "";
    }
}
