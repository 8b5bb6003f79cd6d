package gridstep.library;

/** The event of a case's leaving the library. Its files stay until {@link StoredFiles#purgeIfDeleted} is called. */
public record CaseDeleted(String id) {}
