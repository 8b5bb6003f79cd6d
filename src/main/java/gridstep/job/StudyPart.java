package gridstep.job;

/**
 * A job's place in a study.
 *
 * @param key names one request of the study; no two jobs have the same
 */
public record StudyPart(String studyId, String key) {}
