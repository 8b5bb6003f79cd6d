package gridstep.library;

import java.time.Instant;

/**
 * A version of a case, a series, or coordinates. It never changes.
 *
 * @param number counts the case's files of this kind, from 1
 * @param size in bytes
 * @param steps the rows of a series; 0 for other files
 */
public record FileView(String id, int number, String name, String sha256, long size, int steps, Instant uploadedAt) {}
