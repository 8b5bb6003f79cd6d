package gridstep.topology.split;

import gridstep.grid.Topology;

/**
 * Where a target may split busbars.
 *
 * @param buses those that are taken to have a double busbar
 * @param couplers of a node-breaker case, whose own switchgear decides
 * @param start the topology before the plan
 */
public record Splittable(int[] buses, int[] couplers, Topology start) {}
