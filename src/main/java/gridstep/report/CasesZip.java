package gridstep.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import gridstep.format.CaseWriter;
import gridstep.format.iidm.IidmExport;
import gridstep.grid.Grid;
import gridstep.grid.Label;
import gridstep.task.CaseData;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** {@code cases.zip}: a MATPOWER file for each step, with that step's loads, topology and dispatch, and for an imported case an XIIDM file too. */
final class CasesZip {
    private CasesZip() {}

    static byte[] write(PlanSteps planSteps, Provenance provenance) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();

        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Step step : planSteps.steps()) {
                String title = "Step " + step.number() + " (" + step.title() + ") of " + provenance.caseName()
                        + ", version " + provenance.version() + ", for the model "
                        + planSteps.result().model().orElseThrow();
                add(
                        zip,
                        fileName(step, "m"),
                        CaseWriter.write(fileName(step, "m"), title, new StepCase(planSteps, step).grid())
                                .getBytes(UTF_8));
            }
            CaseData data = planSteps.replay().data();
            data.source()
                    .ifPresent(source -> source.export(
                            data.gridFor(planSteps.request()), export -> writeImported(export, planSteps, zip)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Each step as XIIDM and, where it operates switchgear, its operations and the voltage levels as it leaves them. */
    private static ZipOutputStream writeImported(IidmExport export, PlanSteps planSteps, ZipOutputStream zip) {
        SwitchgearSteps switchgear = new SwitchgearSteps(planSteps);
        Grid grid = planSteps.replay().splitCase().beforeTransfers();
        export.addSecondBusbars(grid);
        for (Step step : planSteps.steps()) {
            grid = step.close().isEmpty() && step.open().isEmpty() ? grid : planSteps.grid();
            export.set(grid, new StepCase(planSteps, step).statuses(), planSteps.dispatchAt(step.moment()));
            add(zip, fileName(step, "xiidm"), export.xiidm());
            List<Label> levels = switchgear.levels(step);
            if (!levels.isEmpty()) {
                String lines = switchgear.operations(step).stream()
                        .map(operation -> operation.text() + "\n")
                        .collect(Collectors.joining());
                add(zip, fileName(step, "txt"), lines.getBytes(UTF_8));
            }
            for (int index = 0; index < levels.size(); index++) {
                add(
                        zip,
                        fileName(step, (index + 1) + ".svg"),
                        export.diagram(levels.get(index).id()).getBytes(UTF_8));
            }
        }
        return zip;
    }

    private static void add(ZipOutputStream zip, String name, byte[] content) {
        try {
            zip.putNextEntry(new ZipEntry(name));
            zip.write(content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** MATLAB loads a case by its file's name, which must therefore be an identifier. */
    private static String fileName(Step step, String extension) {
        String title = step.title().toLowerCase(Locale.ROOT).replace(' ', '_');
        return String.format(Locale.ROOT, "step%02d_%s.%s", step.number(), title, extension);
    }
}
