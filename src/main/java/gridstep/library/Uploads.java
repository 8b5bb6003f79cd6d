package gridstep.library;

import gridstep.account.Access;
import gridstep.account.Actor;
import gridstep.account.Audit;
import gridstep.account.Role;
import gridstep.format.InputFiles;
import gridstep.grid.Coordinates;
import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.grid.Series;
import gridstep.grid.Words;
import gridstep.storage.Refusal;
import gridstep.storage.Settings;
import gridstep.storage.Texts;
import gridstep.task.CaseData;
import gridstep.task.health.CaseHealth;
import gridstep.task.result.Health;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Takes files into the library. Each is read first, outside any transaction, so only a file that opens is stored. */
@ApplicationScoped
public class Uploads {
    private static final long MEGABYTE = 1 << 20;

    private final Access access;
    private final CaseAccess cases;
    private final Library library;
    private final CaseFiles files;
    private final StoredFiles stored;
    private final Audit audit;
    private final Settings settings;

    Uploads(
            Access access,
            CaseAccess cases,
            Library library,
            CaseFiles files,
            StoredFiles stored,
            Audit audit,
            Settings settings) {
        this.access = access;
        this.cases = cases;
        this.library = library;
        this.files = files;
        this.stored = stored;
        this.audit = audit;
        this.settings = settings;
    }

    public int maxBytes() {
        return (int) Math.min(Integer.MAX_VALUE - 1L, settings.maxUpload().asLongValue());
    }

    public Refusal tooLarge() {
        return new Refusal(
                Refusal.Reason.TOO_LARGE,
                "This is too large: the server takes " + Words.number((double) maxBytes() / MEGABYTE) + " MB at most.");
    }

    /** Makes a new, private case. */
    public CaseView addCase(Actor actor, String fileName, byte[] content) {
        return addCase(actor, fileName, content, created -> {});
    }

    /** Adds a version, which new jobs then use. Earlier jobs keep theirs. */
    public CaseView addVersion(Actor actor, String caseId, String fileName, byte[] content) {
        cases.editable(actor, caseId);
        StoredFile file = readCase(checked(fileName, content));
        return QuarkusTransaction.joiningExisting()
                .call(() -> library.view(actor, store(actor, caseId, file, content)));
    }

    /** Gives an imported case costs. The new version is a zip of both files, so each job keeps the costs that it ran on. */
    public CaseView setCosts(Actor actor, String caseId, String fileName, byte[] content) {
        cases.editable(actor, caseId);
        NamedBytes costs = checked(fileName, content);
        NamedBytes newest = files.download(actor, caseId, null);
        byte[] both =
                stored.reading(() -> InputFiles.withCosts(newest.name(), newest.content(), costs.name(), content));
        return addVersion(actor, caseId, newest.name().replaceFirst("\\.[^.]*$", "") + ".zip", both);
    }

    public FileView addSeries(Actor actor, String caseId, String fileName, byte[] content) {
        cases.editable(actor, caseId);
        NamedBytes upload = checked(fileName, content);
        Grid grid = files.data(actor, caseId, null).grid();
        Series series = stored.reading(() -> InputFiles.series(upload.name(), content));
        try {
            series.resolvedIn(grid).steps().forEach(step -> step.applyTo(grid));
        } catch (InputException refusal) {
            throw refusal.in(upload.name());
        }
        StoredFile file = StoredFile.of(StoredFile.Kind.SERIES, upload);
        file.steps = series.steps().size();
        QuarkusTransaction.joiningExisting().run(() -> store(actor, caseId, file, content));
        return file.view();
    }

    /** Replaces the case's coordinates, and with them every layout that users have kept. */
    public FileView setCoordinates(Actor actor, String caseId, String fileName, byte[] content) {
        cases.editable(actor, caseId);
        NamedBytes upload = checked(fileName, content);
        Grid grid = files.data(actor, caseId, null).grid();
        Coordinates coordinates = stored.reading(() -> InputFiles.coordinates(upload.name(), content, grid));
        if (grid.buses().stream().noneMatch(bus -> coordinates.positions().containsKey(bus.number()))) {
            throw new InputException(upload.name() + ": none of its buses is in this case.");
        }
        StoredFile file = StoredFile.of(StoredFile.Kind.COORDINATES, upload);
        QuarkusTransaction.joiningExisting().run(() -> {
            store(actor, caseId, file, content);
            StoredFile.update(
                    "removed = true where caseId = ?1 and kind = ?2 and id <> ?3", caseId, file.kind, file.id);
            CaseLayout.delete("caseId", caseId);
        });
        return file.view();
    }

    /** Takes a series or the coordinates off a case. Jobs that used the series keep it. */
    @Transactional
    public void remove(Actor actor, String caseId, String fileId) {
        cases.editable(actor, caseId);
        StoredFile file = CaseFiles.fileOf(caseId, fileId);
        if (file.kind == StoredFile.Kind.CASE) {
            throw Refusal.conflict("A version cannot be removed. Upload a newer one, or delete the case.");
        }
        file.removed = true;
        audit.log(actor, "case.remove-file", caseId, file.name);
    }

    /** @param finish completes the new case, in the transaction that stores it */
    CaseView addCase(Actor actor, String fileName, byte[] content, Consumer<LibraryCase> finish) {
        access.require(actor, Role.PLANNER);
        StoredFile file = readCase(checked(fileName, content));
        return QuarkusTransaction.joiningExisting().call(() -> {
            LibraryCase created = LibraryCase.create(actor.id(), file.name);
            finish.accept(created);
            return library.view(actor, store(actor, created.id, file, content));
        });
    }

    private LibraryCase store(Actor actor, String caseId, StoredFile file, byte[] content) {
        LibraryCase edited = cases.editable(actor, caseId);
        file.addTo(edited, content);
        audit.log(actor, "case.upload", caseId, file.name + ", SHA-256 " + file.sha256);
        return edited;
    }

    private StoredFile readCase(NamedBytes upload) {
        CaseData data = stored.reading(() -> CaseData.read(upload.name(), upload.content()));
        StoredFile file = StoredFile.of(StoredFile.Kind.CASE, upload);
        file.buses = data.grid().buses().size();
        file.branches = data.grid().branches().size();
        file.generators = data.grid().generatorRows();
        file.notices = stored.reading(() -> CaseHealth.of(data)).findings().stream()
                .filter(Health.Finding::warning)
                .map(finding -> Texts.storable(finding.text()).replaceAll("\\R", " "))
                .collect(Collectors.joining("\n"));
        return file;
    }

    private NamedBytes checked(String fileName, byte[] content) {
        if (content.length > maxBytes()) {
            throw tooLarge();
        }
        return new NamedBytes(Texts.required("name", fileName, Texts.NAME_LENGTH), content);
    }
}
