package gridstep.library;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import gridstep.account.Actor;
import gridstep.format.InputFiles;
import gridstep.grid.Coordinates;
import gridstep.grid.InputException;
import gridstep.grid.Series;
import gridstep.storage.Ids;
import gridstep.storage.Refusal;
import gridstep.task.CaseData;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The library's files with no check of access, for services that have made their own. A job, for one, keeps its case
 * after that is deleted or no longer shared. Pages and routes use {@link CaseFiles}.
 */
@ApplicationScoped
@Transactional
public class StoredFiles {
    /** Bytes of files. What is read from them takes a few times as much. */
    private static final long CACHED_BYTES = 32L << 20;

    /** What a case counts for at least, however small a zip has made its file. */
    private static final int BYTES_PER_ROW = 100;

    /** Reading takes many times a file's size in memory, so only so many are read at once. */
    private final Semaphore readers = new Semaphore(2, true);

    private final Cache<String, Parsed> cache = Caffeine.newBuilder()
            .maximumWeight(CACHED_BYTES)
            .<String, Parsed>weigher((id, parsed) -> parsed.size())
            .expireAfterAccess(Duration.ofHours(1))
            .build();

    private final ObjectMapper json;

    private record Parsed(Object value, int size) {}

    StoredFiles(ObjectMapper json) {
        this.json = json;
    }

    public NamedBytes bytes(String fileId) {
        return file(fileId).read();
    }

    public CaseData data(CaseInputs inputs) {
        CaseData data = parsed(inputs.versionId(), CaseData.class, file -> CaseData.read(file.name(), file.content()));
        String seriesId = inputs.seriesId();
        return seriesId == null ? data : data.withSeries(series(seriesId));
    }

    public Series series(String fileId) {
        return parsed(fileId, Series.class, file -> InputFiles.series(file.name(), file.content()));
    }

    public CaseVersion describe(CaseInputs inputs) {
        LibraryCase used = libraryCase(inputs.caseId());
        String seriesId = inputs.seriesId();
        return new CaseVersion(
                used.id,
                used.name,
                used.deleted,
                file(inputs.versionId()).view(),
                seriesId == null ? null : file(seriesId).view());
    }

    public Optional<Coordinates> positions(Actor actor, String caseId) {
        return CaseLayout.of(caseId, actor.id())
                .or(() -> CaseLayout.of(caseId, libraryCase(caseId).ownerId))
                .map(this::read)
                .or(() -> positionsInFiles(caseId));
    }

    /** The coordinates file, unless it names buses that the newest version lacks; else that version's own positions. */
    private Optional<Coordinates> positionsInFiles(String caseId) {
        String versionId = StoredFile.newest(caseId, StoredFile.Kind.CASE).orElseThrow().id;
        CaseData data = data(new CaseInputs(caseId, versionId, null));
        try {
            return StoredFile.newest(caseId, StoredFile.Kind.COORDINATES)
                    .map(found -> parsed(
                            found.id + versionId,
                            found.id,
                            Coordinates.class,
                            file -> InputFiles.coordinates(file.name(), file.content(), data.grid())))
                    .or(data::positions);
        } catch (InputException outdated) {
            return data.positions();
        }
    }

    /** Destroys a deleted case's files. The caller knows that nothing uses them any more. */
    public void purgeIfDeleted(String caseId) {
        LibraryCase found = libraryCase(caseId);
        if (found.deleted) {
            found.delete();
        }
    }

    void keepLayout(Actor actor, String caseId, Coordinates layout) {
        CaseLayout kept = new CaseLayout();
        kept.id = Ids.next();
        kept.caseId = caseId;
        kept.accountId = actor.id();
        kept.positions = json.valueToTree(layout).toString();
        kept.persist();
    }

    @Transactional(Transactional.TxType.SUPPORTS)
    <T> T reading(Supplier<T> reader) {
        readers.acquireUninterruptibly();
        try {
            return reader.get();
        } finally {
            readers.release();
        }
    }

    private <T> T parsed(String fileId, Class<T> type, Function<NamedBytes, T> reader) {
        return parsed(fileId, fileId, type, reader);
    }

    private <T> T parsed(String key, String fileId, Class<T> type, Function<NamedBytes, T> reader) {
        Parsed parsed = cache.get(
                key,
                missing -> reading(() -> {
                    NamedBytes file = bytes(fileId);
                    T value = reader.apply(file);
                    int rows = value instanceof CaseData data
                            ? data.grid().buses().size()
                                    + data.grid().branches().size()
                            : 0;
                    return new Parsed(value, Math.max(file.content().length, BYTES_PER_ROW * rows));
                }));
        return type.cast(parsed.value());
    }

    private Coordinates read(CaseLayout layout) {
        try {
            return json.readValue(layout.positions, Coordinates.class);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static LibraryCase libraryCase(String id) {
        return LibraryCase.<LibraryCase>findByIdOptional(id).orElseThrow(() -> Refusal.notFound("case"));
    }

    private static StoredFile file(String id) {
        return StoredFile.withId(id).orElseThrow(() -> Refusal.notFound("file"));
    }
}
