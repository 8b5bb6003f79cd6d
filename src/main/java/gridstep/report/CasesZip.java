package gridstep.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import gridstep.format.CaseWriter;
import gridstep.grid.Branch;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.Network;
import gridstep.task.Field;
import gridstep.task.Request;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** {@code cases.zip}: a MATPOWER file for each step, with that step's loads, topology and dispatch. */
final class CasesZip {
    private CasesZip() {}

    static byte[] write(PlanSteps planSteps, Provenance provenance) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Network network = new Network(planSteps.grid());
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Step step : planSteps.steps()) {
                String title = "Step " + step.number() + " (" + step.title() + ") of " + provenance.caseName()
                        + ", version " + provenance.version() + ", for the model "
                        + planSteps.result().model().orElseThrow();
                zip.putNextEntry(new ZipEntry(fileName(step)));
                zip.write(CaseWriter.write(title, gridAt(network, step.moment().flow()))
                        .getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** MATLAB loads a case by its file's name, which must therefore be an identifier. */
    private static String fileName(Step step) {
        String title = step.title().toLowerCase(Locale.ROOT).replace(' ', '_');
        return String.format(Locale.ROOT, "step%02d_%s.m", step.number(), title);
    }

    private static Grid gridAt(Network network, Request flow) {
        Grid grid = network.grid();
        List<Integer> open =
                flow.find(Field.INITIAL_OPEN).orElse(grid.topology().openRows());
        // A branch that was left out keeps its status: closing it would bring dead buses into the flow.
        List<Branch> branches = IntStream.range(0, grid.branches().size())
                .mapToObj(i -> network.isUsable(i) ? grid.branch(i).withClosed(!open.contains(i + 1)) : grid.branch(i))
                .toList();
        List<Generator> generators = IntStream.range(0, grid.generators().size())
                .mapToObj(i -> dispatched(grid.generator(i), i, flow))
                .toList();
        return grid.withBranches(branches).withGenerators(generators);
    }

    private static Generator dispatched(Generator own, int index, Request flow) {
        return own.withOutput(
                flow.find(Field.DISPATCH_MW).map(all -> all.get(index)).orElse(own.outputMw()),
                flow.find(Field.DISPATCH_MVAR).map(all -> all.get(index)).orElse(own.outputMvar()),
                flow.find(Field.VOLTAGE_SETPOINTS).map(all -> all.get(index)).orElse(own.voltageSetpoint()));
    }
}
