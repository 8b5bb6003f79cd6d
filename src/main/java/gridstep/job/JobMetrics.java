package gridstep.job;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;

/** The number of jobs in each state. It is read from the database, so it includes those that workers run. */
@ApplicationScoped
class JobMetrics {

    void register(@Observes StartupEvent start, MeterRegistry registry) {
        for (JobState state : JobState.values()) {
            Gauge.builder(
                            "gridstep.jobs",
                            () -> QuarkusTransaction.joiningExisting().call(() -> Job.count("state", state)))
                    .description("Jobs in each state")
                    .tag("state", state.toString())
                    .register(registry);
        }
    }
}
