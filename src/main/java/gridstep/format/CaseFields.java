package gridstep.format;

import gridstep.format.matlab.Matrix;
import gridstep.format.matlab.Value;
import gridstep.grid.InputException;
import gridstep.grid.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The fields of a case, found among a file's variables whatever its language. */
record CaseFields(Map<String, Value> fields) {
    private static final List<String> VERSION_1_OUTPUTS =
            List.of("baseMVA", "bus", "gen", "branch", "areas", "gencost");

    private static final Set<String> READ = Set.of(
            "version", "baseMVA", "bus", "gen", "branch", "gencost", "dcline", "dclinecost", "bus_name", "switch");

    /** Fields that would change a result in MATPOWER or PowerModels. */
    private static final Map<String, String> EXTENSIONS = Map.of(
            "A",
            "linear constraints of its own",
            "if",
            "interface limits",
            "reserves",
            "reserve requirements",
            "storage",
            "storage units",
            "bus3p",
            "a three-phase part");

    /** @param outputs the variables that the file's function returns, if it is one */
    static CaseFields among(Map<String, Value> variables, List<String> outputs) {
        if (outputs.size() >= 4) {
            return byPosition(variables, outputs);
        }
        String name = outputs.isEmpty() ? structName(variables) : outputs.get(0);
        Value value = variables.get(name);
        if (value instanceof Value.Unknown unknown) {
            throw new InputException(unknown + ". The case depends on it.");
        }
        if (value instanceof Value.Struct struct) {
            return new CaseFields(struct.fields());
        }
        if (!outputs.isEmpty()) {
            throw new InputException("it is not a case: its function does not return a struct.");
        }
        if (!variables.containsKey("bus")) {
            throw new InputException("it is not a case: it defines no baseMVA, bus, gen and branch.");
        }
        Map<String, Value> loose = new HashMap<>(variables);
        loose.keySet().retainAll(READ);
        return new CaseFields(loose);
    }

    static boolean isRead(String name) {
        return READ.contains(name);
    }

    /** What the case holds that is not modelled, in words. */
    List<String> extensions() {
        return EXTENSIONS.keySet().stream()
                .sorted()
                .filter(name ->
                        fields.containsKey(name) && !(fields.get(name) instanceof Matrix matrix && matrix.size() == 0))
                .map(name -> EXTENSIONS.get(name) + " (the field \"" + name + "\")")
                .toList();
    }

    Optional<Value> find(String name) {
        return Optional.ofNullable(fields.get(name));
    }

    Value require(String name) {
        Value value = find(name).orElseThrow(() -> new InputException("the case has no field \"" + name + "\"."));
        if (value instanceof Value.Unknown unknown) {
            throw new InputException(unknown + ". The field \"" + name + "\" depends on it.");
        }
        return value;
    }

    private static CaseFields byPosition(Map<String, Value> variables, List<String> outputs) {
        Map<String, Value> fields = new HashMap<>();
        for (int i = 0; i < Math.min(outputs.size(), VERSION_1_OUTPUTS.size()); i++) {
            Value value = variables.get(outputs.get(i));
            if (value != null) {
                fields.put(outputs.get(i).equals("gencost") ? "gencost" : VERSION_1_OUTPUTS.get(i), value);
            }
        }
        return new CaseFields(fields);
    }

    private static String structName(Map<String, Value> variables) {
        List<String> cases = variables.keySet().stream()
                .filter(name -> variables.get(name) instanceof Value.Struct struct
                        && struct.fields().containsKey("bus"))
                .sorted()
                .toList();
        if (cases.isEmpty() || variables.get("mpc") instanceof Value.Unknown || cases.contains("mpc")) {
            return "mpc";
        }
        if (cases.size() > 1) {
            throw new InputException("it holds several cases, " + Words.list(cases) + ". Name the one to read mpc.");
        }
        return cases.get(0);
    }
}
