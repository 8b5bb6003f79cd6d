package gridstep.cli;

import gridstep.account.Access;
import gridstep.account.Actor;
import gridstep.library.Catalogue;
import gridstep.library.CatalogueEntry;
import gridstep.storage.Settings;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gridstep catalogue}: the public cases. */
@Command(
        name = "catalogue",
        mixinStandardHelpOptions = true,
        description = "Lists the public cases, or downloads some into the library.")
final class CatalogueCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    DataOption data;

    @Parameters(paramLabel = "NAME", description = "The cases to install. With none, all are listed.")
    List<String> names = List.of();

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        return Service.run(Settings.Mode.COMMAND, data.sharedDatabase(), () -> {
            Catalogue catalogue = Service.get(Catalogue.class);
            Actor administrator = Service.get(Access.class).administrator();
            if (names.isEmpty()) {
                catalogue.list(administrator).forEach(entry -> out.println(line(entry)));
            }
            for (String name : names) {
                out.println(name + " is in the library, with the id "
                        + catalogue.install(administrator, name).id() + ".");
            }
        });
    }

    private static String line(CatalogueEntry entry) {
        return String.format(
                Locale.ROOT,
                "%-30s %5d kB  %-9s  %s (licence: %s)",
                entry.name(),
                (entry.size() + 999) / 1000,
                entry.caseId() == null ? "" : "installed",
                entry.description(),
                entry.licence());
    }
}
