package gridstep.job;

/** The event of a job taking one of its owner's places. It is fired inside the transaction that stores this. */
public record JobScheduled(String id) {}
