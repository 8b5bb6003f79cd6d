package gridstep.library;

import gridstep.account.Access;
import gridstep.account.Actor;
import gridstep.account.Role;
import gridstep.grid.InputException;
import gridstep.storage.Refusal;
import gridstep.storage.Settings;
import gridstep.storage.Where;
import io.quarkus.arc.Unremovable;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** The public cases that an administrator can install. No address but theirs is ever fetched, and none unasked. */
@ApplicationScoped
@Unremovable
public class Catalogue {
    private final Access access;
    private final CaseAccess cases;
    private final Library library;
    private final Uploads uploads;
    private final List<CSVRecord> rows;

    Catalogue(Access access, CaseAccess cases, Library library, Uploads uploads, Settings settings) {
        this.access = access;
        this.cases = cases;
        this.library = library;
        this.uploads = uploads;
        rows = read(settings.catalogue().orElse(null));
    }

    @Transactional
    public List<CatalogueEntry> list(Actor actor) {
        Where where = cases.visibleTo(access.require(actor, Role.VIEWER))
                .and(
                        "not c.deleted and f.sha256 in ?",
                        rows.stream().map(row -> row.get("sha256")).toList());
        Map<String, String> installed = StoredFile.<StoredFile>list(
                        "select f from StoredFile f join LibraryCase c on c.id = f.caseId" + where.clause(),
                        where.parameters())
                .stream()
                .collect(Collectors.toMap(file -> file.sha256, file -> file.caseId, (first, second) -> first));
        return rows.stream()
                .map(row -> new CatalogueEntry(
                        row.get("name"),
                        row.get("description"),
                        row.get("source"),
                        row.get("licence"),
                        Long.parseLong(row.get("size")),
                        URI.create(row.get("address")),
                        row.get("sha256"),
                        installed.get(row.get("sha256"))))
                .toList();
    }

    /** Fetches a case, checks it against its SHA-256, and shares it with everyone. One that is installed stays as it is. */
    public CaseView install(Actor actor, String name) {
        access.require(actor, Role.ADMINISTRATOR);
        CatalogueEntry entry = list(actor).stream()
                .filter(each -> each.name().equals(name) || each.name().equals(name + ".m"))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("case in the catalogue"));
        String caseId = entry.caseId();
        if (caseId != null) {
            return library.get(actor, caseId);
        }
        return uploads.addCase(actor, entry.name(), CatalogueDownload.fetch(entry), created -> {
            created.description =
                    entry.description() + ". From " + entry.source() + ". Licence: " + entry.licence() + ".";
            created.visibility = Visibility.EVERYONE;
            created.tags.add("public");
        });
    }

    private static List<CSVRecord> read(@Nullable Path own) {
        try (InputStream stream = own == null
                ? Objects.requireNonNull(Catalogue.class.getResourceAsStream("/catalogue.csv"))
                : Files.newInputStream(own)) {
            return CSVParser.parse(
                            stream,
                            StandardCharsets.UTF_8,
                            CSVFormat.DEFAULT.builder().setHeader().get())
                    .getRecords();
        } catch (IOException e) {
            throw new InputException("GRIDSTEP_CATALOGUE: " + own + " cannot be read.", e);
        }
    }
}
