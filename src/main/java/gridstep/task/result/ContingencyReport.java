package gridstep.task.result;

/** The N-1 of a {@code contingency} job. */
public record ContingencyReport(Outages outages) {}
