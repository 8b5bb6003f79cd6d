package gridstep.benchmark;

import gridstep.grid.InputException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures the engine against its speed targets, both sides of each ratio in one run. docs/performance.md has the method. */
@Command(
        name = "gridstep benchmark",
        mixinStandardHelpOptions = true,
        sortOptions = false,
        description = "Measures the speed targets. The exit status is 1 if two sides' answers disagree.")
public final class Benchmark implements Callable<Integer> {
    @Parameters(paramLabel = "FOLDER", description = "Holds the public cases and their series, at any depth.")
    Path cases;

    @Option(
            names = "--reference",
            paramLabel = "FOLDER",
            description = "Sets of requests with their answers, a *.jsonl file each.")
    @Nullable
    Path reference;

    @Option(
            names = "--rows",
            split = ",",
            paramLabel = "ROW",
            description = "Of ${COMPLETION-CANDIDATES}. By default all.")
    List<Row> rows = List.of(Row.values());

    @Option(
            names = "--sample",
            paramLabel = "N",
            description = "Requests in a row, evenly spread. By default ${DEFAULT-VALUE}.")
    int sample = 5;

    @Option(
            names = "--cut-off",
            paramLabel = "SECONDS",
            description = "For each baseline. By default ${DEFAULT-VALUE}.")
    double cutOff = 60;

    @Option(
            names = "--ipopt",
            paramLabel = "PROGRAM",
            description = "Is given a case file, and prints the cost of its AC optimum and the seconds of the solve.")
    @Nullable
    Path ipopt;

    /** The rows of the table of targets. */
    enum Row {
        DC,
        LPAC,
        FEEDER,
        EMBEDDED,
        PROOF,
        HARD,
        SAFE,
        RECORDS,
        LARGE,
        CANCEL,
        DISPATCH,
        STEPS,
        RELIEF,
        OPF,
        WARM,
        EXACT,
        SCALE,
        AC,
        NECESSARY,
        EXTRA,
        FEEDERS,
        GROWTH,
        START;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Benchmark())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }

    @Override
    public Integer call() {
        if (sample < 1 || !(cutOff > 0)) {
            System.err.println("--sample and --cut-off must be above 0.");
            return 2;
        }
        System.out.printf(
                "%d processors, heap %d MB, Java %s%n",
                Runtime.getRuntime().availableProcessors(), Runtime.getRuntime().maxMemory() >> 20, Runtime.version());
        Workloads workloads = new Workloads(cases, reference, sample);
        int status = 0;
        for (Row row : rows) {
            System.out.printf(
                    Locale.ROOT,
                    "%n%s (load %.1f)%n",
                    row,
                    ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage());
            try {
                Scores scores = new Scores(System.out);
                measure(row, workloads, scores);
                status = Math.max(status, scores.agreed() ? 0 : 1);
            } catch (InputException missing) {
                System.out.println("=> not measured: " + missing.getMessage());
                status = 2;
            }
        }
        return status;
    }

    private Path baseline() {
        if (ipopt == null) {
            throw new InputException("it needs a program that runs Ipopt; give it with --ipopt.");
        }
        return ipopt;
    }

    private void measure(Row row, Workloads workloads, Scores scores) {
        PaperRatios paper = new PaperRatios(cutOff, scores);
        Deadlines deadlines = new Deadlines(workloads, scores);
        switch (row) {
            case DC -> paper.measure(workloads.dcTransitions(), 1000);
            case LPAC -> paper.measure(workloads.lpacTransitions(), 100);
            case FEEDER -> paper.measure(workloads.feederTransitions(), 100);
            case EMBEDDED -> paper.measure(workloads.embedded(), 20);
            case PROOF -> deadlines.top("top-dc-proof");
            case HARD -> deadlines.top("top-dc-hard");
            case SAFE -> deadlines.top("safe-ac");
            case RECORDS -> deadlines.top("top-ac");
            case LARGE -> deadlines.top("large");
            case CANCEL -> Cancels.measure(workloads, scores);
            case OPF -> AcOptima.cold(workloads, baseline(), scores);
            case WARM -> AcOptima.warm(workloads, scores);
            case EXACT -> AcGrowth.exact(workloads, scores);
            case SCALE -> AcGrowth.scale(workloads, scores);
            case DISPATCH -> DcTargets.dispatch(workloads, cutOff, scores);
            case STEPS -> DcTargets.steps(workloads, cutOff, scores);
            case RELIEF -> ControlRoom.measure(workloads, scores);
            case AC -> AcRatio.measure(workloads, scores);
            case NECESSARY -> deadlines.manyActions();
            case EXTRA -> deadlines.extraActions();
            case FEEDERS -> FeederProofs.measure(workloads, scores);
            case GROWTH -> Growth.measure(workloads, scores);
            case START -> ColdStart.measure(scores);
        }
    }
}
