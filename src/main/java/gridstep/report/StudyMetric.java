package gridstep.report;

import gridstep.task.result.Metrics;

/** The figures of a plan that a study tabulates and charts. */
enum StudyMetric {
    VIOLATION("violation", "Violation", ""),
    SWITCHING_COST("switchingCost", "Switching cost", ""),
    BOUNDEDNESS("boundedness", "Boundedness", ""),
    VOLATILITY("volatility", "Volatility", ""),
    BATCHES("batches", "Batches", ""),
    PEAK_LOADING("peakLoadingPercent", "Peak loading", "%");

    private final String key;
    private final String title;
    private final String unit;

    StudyMetric(String key, String title, String unit) {
        this.key = key;
        this.title = title;
        this.unit = unit;
    }

    String key() {
        return key;
    }

    String title() {
        return title;
    }

    String unit() {
        return unit;
    }

    double of(Metrics metrics) {
        return switch (this) {
            case VIOLATION -> metrics.violation();
            case SWITCHING_COST -> metrics.switchingCost();
            case BOUNDEDNESS -> metrics.boundedness();
            case VOLATILITY -> metrics.volatility();
            case BATCHES -> metrics.batches();
            case PEAK_LOADING -> metrics.peakLoadingPercent();
        };
    }
}
