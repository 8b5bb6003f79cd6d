package gridstep.ui;

import com.google.gson.JsonElement;
import com.microsoft.playwright.CDPSession;
import gridstep.account.Actor;
import gridstep.account.Role;
import gridstep.library.Uploads;
import gridstep.report.OperatorJobs;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Task;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Times the drawing on two public cases. It is no test; docs/operators.md has its command and its figures. */
@QuarkusTest
class DrawingBenchmark extends Journey {
    private static final int LOADS = 5;
    private static final int STEPS = 30;

    /** Notes when the first drawing is on screen, and the longest time for which the page could not answer. */
    private static final String PROBE = """
            window.longest = 0;
            window.firstDrawn = new Promise(done => addEventListener('drawn', () => done(performance.now()), { once: true }));
            new PerformanceObserver(tasks => tasks.getEntries().forEach(task => (longest = Math.max(longest, task.duration))))
                .observe({ type: 'longtask' });""";
    /** From a key to the painted canvas, through the server. */
    private static final String STEP = """
            key => new Promise(done => {
              const start = performance.now();
              addEventListener('drawn', () => done(performance.now() - start), { once: true });
              document.body.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
            })""";

    @Inject
    Uploads uploads;

    private final Path folder = Path.of(System.getProperty("cases", "."));

    @Test
    void germany() throws IOException {
        Actor user = account(Role.PLANNER);
        String id = uploads.addCase(user, "scigrid_de.m", read("scigrid_de.m")).id();
        uploads.setCoordinates(user, id, "coordinates.csv", read("scigrid_de.coordinates.csv"));
        Request plan = OperatorJobs.DEFAULTS.with(Field.CASE, id).with(Field.TIME_LIMIT_SECONDS, 30.0);
        String job = Links.toJob(jobs.submit(user, plan, "").id());
        Visit visit = visit(user, job);
        visit.find(".verdict").waitFor();
        timeLoads("scigrid_de, plan", visit, job);
        int last = visit.find(".stop").count() - 1;
        List<Double> millis = new ArrayList<>();
        List<Double> busy = new ArrayList<>();
        DoubleSupplier clock = processorClock(visit);
        for (int step = 0; step < STEPS; step++) {
            double before = clock.getAsDouble();
            millis.add(number(visit.page().evaluate(STEP, step / last % 2 == 0 ? "ArrowRight" : "ArrowLeft")));
            busy.add(clock.getAsDouble() - before);
            visit.page().waitForTimeout(300);
        }
        print("scigrid_de, step", millis);
        print("scigrid_de, step, the page's processor time", busy);
    }

    @Test
    void pegase() throws IOException {
        Actor user = account(Role.PLANNER);
        String id = uploads.addCase(user, "case8387pegase.m", read("case8387pegase.m"))
                .id();
        String job = Links.toJob(jobs.submit(user, Request.of(Task.FLOW).with(Field.CASE, id), "")
                .id());
        Visit visit = visit(user, job);
        visit.find(".verdict").waitFor();
        timeLoads("case8387pegase, flow", visit, job);
    }

    private static void timeLoads(String name, Visit visit, String address) {
        visit.page().addInitScript(PROBE);
        List<Double> drawn = new ArrayList<>();
        List<Double> blocked = new ArrayList<>();
        for (int load = 0; load < LOADS; load++) {
            visit.open(address);
            drawn.add(number(visit.page().evaluate("firstDrawn")));
            blocked.add(number(visit.settle().page().evaluate("longest")));
        }
        print(name + ", page load to drawing", drawn);
        print(name + ", longest block of the page", blocked);
    }

    /** The milliseconds that the page's thread has run. Other work on the machine changes this far less than wall time. */
    private static DoubleSupplier processorClock(Visit visit) {
        CDPSession devTools = visit.page().context().newCDPSession(visit.page());
        devTools.send("Performance.enable");
        return () -> devTools.send("Performance.getMetrics").getAsJsonArray("metrics").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .filter(metric -> metric.get("name").getAsString().equals("ThreadTime"))
                .mapToDouble(metric -> 1000 * metric.get("value").getAsDouble())
                .sum();
    }

    private static void print(String name, List<Double> millis) {
        List<Double> sorted = millis.stream().sorted().toList();
        System.out.printf(
                Locale.ROOT,
                "%-56s median %5.0f ms, worst %5.0f ms, load average %.1f%n",
                name,
                sorted.get(sorted.size() / 2),
                sorted.get(sorted.size() - 1),
                ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage());
    }

    private static double number(Object value) {
        return ((Number) value).doubleValue();
    }

    private byte[] read(String name) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return Files.readAllBytes(files.filter(file -> file.endsWith(name))
                    .findFirst()
                    .orElseThrow(() -> new IOException("Give -Dcases= a folder that holds " + name)));
        }
    }
}
