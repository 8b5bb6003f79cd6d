package gridstep.grid;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Who operates each branch. Agents are numbered in the order of their names, and areas by their numbers. */
public final class Agents {
    /** No agents: any branches may share a batch. */
    public static final Agents NONE = new Agents(List.of(), new int[0]);

    private static final int NOBODY = -1;

    private final List<String> names;
    private final int[] owners;

    private Agents(List<String> names, int[] owners) {
        this.names = names;
        this.owners = owners;
    }

    /** Each branch belongs to the area of its from bus. */
    public static Agents byArea(Grid grid) {
        int[] areaOf = grid.branches().stream()
                .mapToInt(branch -> grid.bus(branch.from()).area())
                .toArray();
        int[] areas = Arrays.stream(areaOf).distinct().sorted().toArray();
        return new Agents(
                Arrays.stream(areas).mapToObj(area -> "area " + area).toList(),
                Arrays.stream(areaOf)
                        .map(area -> Arrays.binarySearch(areas, area))
                        .toArray());
    }

    public static Agents named(Grid grid, Map<String, int[]> branches) {
        List<String> names = branches.keySet().stream().sorted().toList();
        int[] owners = new int[grid.branches().size()];
        Arrays.fill(owners, NOBODY);
        for (int agent = 0; agent < names.size(); agent++) {
            for (int branch : branches.getOrDefault(names.get(agent), new int[0])) {
                if (owners[branch] != NOBODY) {
                    throw new InputException(grid.branchName(branch) + " belongs to both " + names.get(owners[branch])
                            + " and " + names.get(agent) + ".");
                }
                owners[branch] = agent;
            }
        }
        return new Agents(names, owners);
    }

    public boolean exist() {
        return !names.isEmpty();
    }

    /** Whether somebody can operate the branch. */
    public boolean covers(int branch) {
        return owner(branch) != NOBODY;
    }

    /** The number of a branch's agent: 0 for all if there are no agents, and negative if it has none. */
    public int owner(int branch) {
        return exist() ? owners[branch] : 0;
    }

    public Optional<String> ownerName(int branch) {
        return exist() && covers(branch) ? Optional.of(names.get(owners[branch])) : Optional.empty();
    }
}
