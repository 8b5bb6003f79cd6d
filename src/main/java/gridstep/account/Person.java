package gridstep.account;

/** A user, as others see them. */
public record Person(String id, String name, String displayName) {}
