package gridstep.format.psse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The tables of a PSS/E case that Gridstep reads, under RAWX's names. Each lists the fields that count, with their
 * defaults; a field without one must be given.
 */
enum RawTable {
    CASEID("ic=0 sbase=100 rev=35 xfrrat=0 nxfrat=0"),
    BUS("ibus name= baskv=0 ide=1 area=1 vm=1 va=0 nvhi=1.1 nvlo=0.9 gl=0 bl=0"),
    LOAD("ibus loadid=1 stat=1 pl=0 ql=0 ip=0 iq=0 yp=0 yq=0 dgenp=0 dgenq=0 dgenm=0"),
    FIXSHUNT("ibus shntid=1 stat=1 gl=0 bl=0"),
    GENERATOR("ibus machid=1 pg=0 qg=0 qt=9999 qb=-9999 vs=1 ireg=0 nreg=0 rt=0 xt=0 stat=1 pt=9999 pb=-9999 wmod=0"),
    ACLINE("ibus jbus ckt=1 rpu=0 xpu bpu=0 name= rate1=0 rate3=0 gi=0 bi=0 gj=0 bj=0 stat=1"),
    SYSSWD("ibus jbus ckt=1 xpu=0 rate1=0 rate3=0 stat=1 name="),
    TRANSFORMER("ibus jbus kbus=0 ckt=1 cw=1 cz=1 cm=1 mag1=0 mag2=0 name= stat=1 r1_2=0 x1_2 sbase1_2=0"
            + " r2_3=0 x2_3=0 sbase2_3=0 r3_1=0 x3_1=0 sbase3_1=0 vmstar=1 anstar=0"
            + forEach("123", " windv#=0 nomv#=0 ang#=0 wdg#rate1=0 wdg#rate3=0 cod#=0 tab#=0")),
    AREA("iarea pdes=0"),
    TWOTERMDC("name mdc=0 rdc setvl vschd" + forEach("ri", " ip# anmx#")),
    VSCDC("name mdc=1 rdc"
            + forEach("12", " ibus# type# mode#=1 dcset# acset#=1 aloss#=0 bloss#=0 minloss#=0 smax#=0 imax#=0")
            + forEach("12", " maxq#=9999 minq#=-9999 vsreg#=0")),
    FACTS("name ibus jbus=0 mode=1 qdes=0 vset=1 shmx=9999 fcreg=0"),
    SWSHUNT("ibus shntid=1 modsw=1 adjm=0 stat=1 binit=0" + forEach("12345678", " n#=0 b#=0")),
    SUB("isub name= lati=0 long=0"),
    SUBNODE("isub inode name= ibus stat=1 vm=1 va=0"),
    SUBSWD("isub inode jnode swdid=1 name= type=1 stat=1 rate1=0"),
    SUBTERM("isub inode type eqid=1 ibus jbus=0 kbus=0"),
    // Of the rest, only whether they have rows counts.
    IMPCOR(""),
    NTERMDC(""),
    MSLINE(""),
    ZONE(""),
    IATRANS(""),
    OWNER(""),
    GNE(""),
    INDMACH("");

    private static final Set<String> TEXTS = Set.of("name", "loadid", "shntid", "machid", "ckt", "swdid", "eqid");

    private final String fields;

    RawTable(String fields) {
        this.fields = fields;
    }

    /** Each field with its default, if it has one. */
    Map<String, Optional<String>> fields() {
        Map<String, Optional<String>> defaults = new LinkedHashMap<>();
        for (String field : words(fields)) {
            String[] parts = field.split("=", -1);
            defaults.put(parts[0], parts.length == 1 ? Optional.empty() : Optional.of(parts[1]));
        }
        return defaults;
    }

    boolean isText(String field) {
        return TEXTS.contains(field) || (this == SUBTERM && field.equals("type"));
    }

    String jsonName() {
        return name().toLowerCase(Locale.ROOT);
    }

    static List<String> words(String names) {
        return names.isEmpty() ? List.of() : List.of(names.split(" "));
    }

    static String forEach(String suffixes, String fields) {
        return suffixes.chars()
                .mapToObj(suffix -> fields.replace('#', (char) suffix))
                .collect(Collectors.joining());
    }
}
