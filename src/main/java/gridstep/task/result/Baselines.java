package gridstep.task.result;

/** The two obvious orders, at the target's dispatch. */
public record Baselines(Alternative closeThenOpen, Alternative oneByOne) {}
