package gridstep.report;

/**
 * One line of a table of findings or of outages.
 *
 * @param subject the equipment, or else what it is about
 * @param when at which moment, after which outage, and in which model if that is not the plan's
 * @param value with its unit; it may be empty, and so may {@code limit}
 * @param excess how far the value is from the limit, as a share of that
 * @param step the number of the step that has its state
 */
public record FindingRow(
        boolean unsafe,
        String subject,
        String when,
        String value,
        String limit,
        double excess,
        int step,
        StepViolation state) {}
