package gridstep.library;

import gridstep.account.Access;
import gridstep.account.Actor;
import gridstep.account.Role;
import gridstep.grid.Coordinates;
import gridstep.grid.InputException;
import gridstep.grid.Series;
import gridstep.storage.Ids;
import gridstep.storage.Refusal;
import gridstep.task.CaseData;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the files of the cases that a user can see, and keeps each user's layout of them. */
@ApplicationScoped
@Transactional
public class CaseFiles {
    private static final int MAX_POSITIONS = 1_000_000;

    private final Access access;
    private final CaseAccess cases;
    private final StoredFiles stored;

    CaseFiles(Access access, CaseAccess cases, StoredFiles stored) {
        this.access = access;
        this.cases = cases;
        this.stored = stored;
    }

    /** @param fileId one of the case's files; null for its newest version */
    public NamedBytes download(Actor actor, String caseId, @Nullable String fileId) {
        cases.readable(actor, caseId);
        return (fileId == null ? StoredFile.newest(caseId, StoredFile.Kind.CASE).orElseThrow() : fileOf(caseId, fileId))
                .read();
    }

    /** The case, ready for the engine. The ids are as in {@link #resolve}. */
    public CaseData data(Actor actor, String caseOrVersionId, @Nullable String seriesId) {
        return stored.data(resolve(actor, caseOrVersionId, seriesId));
    }

    public Series series(Actor actor, String caseId, String seriesId) {
        CaseInputs inputs = resolve(actor, caseId, seriesId);
        return stored.series(Objects.requireNonNull(inputs.seriesId()))
                .resolvedIn(stored.data(inputs).grid());
    }

    /**
     * The files that a request's {@code case} and {@code series} stand for.
     *
     * @param caseOrVersionId a case, for its newest version; or one of its versions
     * @param seriesId one of that case's series; or the case again, for its newest series
     */
    public CaseInputs resolve(Actor actor, String caseOrVersionId, @Nullable String seriesId) {
        access.require(actor, Role.VIEWER);
        requireId("case", caseOrVersionId);
        StoredFile version = find(caseOrVersionId, StoredFile.Kind.CASE)
                .filter(found -> cases.find(actor, found.caseId).isPresent())
                .orElseThrow(() -> Refusal.notFound("case"));
        if (seriesId == null) {
            return new CaseInputs(version.caseId, version.id, null);
        }
        requireId("series", seriesId);
        StoredFile series = find(seriesId, StoredFile.Kind.SERIES)
                .filter(found -> found.caseId.equals(version.caseId))
                .orElseThrow(() -> new InputException("series: this case has no such series."));
        return new CaseInputs(version.caseId, version.id, series.id);
    }

    /** Where to draw the buses: the actor's own layout, else the owner's, else the coordinates file, else the case's own. */
    public Optional<Coordinates> positions(Actor actor, String caseId) {
        cases.readable(actor, caseId);
        return stored.positions(actor, caseId);
    }

    /**
     * Keeps a layout for the actor. The owner's also serves everyone who has none of their own.
     *
     * @param layout null to forget it
     */
    public void keepLayout(Actor actor, String caseId, @Nullable Coordinates layout) {
        cases.readable(actor, caseId);
        access.lock(actor.id());
        CaseLayout.delete("caseId = ?1 and accountId = ?2", caseId, actor.id());
        if (layout == null) {
            return;
        }
        if (layout.positions().size() > MAX_POSITIONS
                || !layout.positions().values().stream().allMatch(at -> Double.isFinite(at.x() + at.y()))) {
            throw new InputException("positions: each bus needs a finite x and y.");
        }
        stored.keepLayout(actor, caseId, layout);
    }

    static StoredFile fileOf(String caseId, String fileId) {
        return StoredFile.withId(fileId)
                .filter(file -> file.caseId.equals(caseId) && !file.removed)
                .orElseThrow(() -> Refusal.notFound("file"));
    }

    private static Optional<StoredFile> find(String id, StoredFile.Kind kind) {
        return StoredFile.withId(id).filter(file -> file.kind == kind).or(() -> StoredFile.newest(id, kind));
    }

    private static void requireId(String field, String text) {
        if (Ids.find(text, id -> id).isEmpty()) {
            throw new InputException(
                    field
                            + ": on the server this is a library id, never a file's name or path. Upload the file, and give its id.");
        }
    }
}
