package gridstep.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import gridstep.format.CaseWriter;
import gridstep.format.iidm.IidmExport;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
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
                zip.putNextEntry(new ZipEntry(fileName(step, "m")));
                zip.write(CaseWriter.write(fileName(step, "m"), title, new StepCase(planSteps, step).grid())
                        .getBytes(UTF_8));
            }
            planSteps
                    .replay()
                    .data()
                    .source()
                    .ifPresent(source -> source.export(planSteps.grid(), export -> writeXiidm(export, planSteps, zip)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static ZipOutputStream writeXiidm(IidmExport export, PlanSteps planSteps, ZipOutputStream zip) {
        for (Step step : planSteps.steps()) {
            new StepCase(planSteps, step).setIn(export);
            try {
                zip.putNextEntry(new ZipEntry(fileName(step, "xiidm")));
                zip.write(export.xiidm());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return zip;
    }

    /** MATLAB loads a case by its file's name, which must therefore be an identifier. */
    private static String fileName(Step step, String extension) {
        String title = step.title().toLowerCase(Locale.ROOT).replace(' ', '_');
        return String.format(Locale.ROOT, "step%02d_%s.%s", step.number(), title, extension);
    }
}
