package gridstep.library;

/** A file, as it was uploaded. */
public record NamedBytes(String name, byte[] content) {}
