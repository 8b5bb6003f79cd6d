package gridstep.cli;

import gridstep.format.InputFiles;
import gridstep.task.CaseData;
import gridstep.task.health.CaseHealth;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gridstep inspect}: a case's health report. */
@Command(
        name = "inspect",
        mixinStandardHelpOptions = true,
        description = "Says what a case has and lacks, and which jobs and models it supports.")
final class InspectCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "CASE", description = "A MATPOWER, PYPOWER, PSS/E, CGMES, UCTE, XIIDM or IEEE CDF case.")
    Path file;

    @Override
    public void run() {
        CaseData data = CaseData.read(String.valueOf(file.getFileName()), InputFiles.readCase(file));
        CaseHealth.of(data).lines().forEach(spec.commandLine().getOut()::println);
    }
}
