package gridstep.library;

import gridstep.account.Access;
import gridstep.account.Actor;
import gridstep.account.Audit;
import gridstep.account.Role;
import gridstep.grid.InputException;
import gridstep.storage.Page;
import gridstep.storage.Paging;
import gridstep.storage.Refusal;
import gridstep.storage.Texts;
import gridstep.storage.Where;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds, describes, shares and deletes cases. {@link Uploads} adds them, and {@link CaseFiles} reads them. */
@ApplicationScoped
@Transactional
public class Library {
    private static final int MAX_TAGS = 20;
    private static final int TAG_LENGTH = 40;
    private static final String SEARCHED =
            "concat(c.name, ' ', c.description, ' ', coalesce((select listagg(t, ' ') from c.tags t), ''))";

    private final Access access;
    private final CaseAccess cases;
    private final Audit audit;
    private final Event<CaseDeleted> deletions;

    Library(Access access, CaseAccess cases, Audit audit, Event<CaseDeleted> deletions) {
        this.access = access;
        this.cases = cases;
        this.audit = audit;
        this.deletions = deletions;
    }

    /** The newest first. */
    public Page<CaseView> list(Actor actor, CaseFilter filter, Paging paging) {
        Actor now = access.require(actor, Role.VIEWER);
        Where where = cases.visibleTo(now)
                .and("not c.deleted")
                .andContains(SEARCHED, filter.search())
                .andIfGiven("lower(?) member of c.tags", filter.tag())
                .andIfGiven("c.ownerId = ?", filter.mine() ? now.id() : null);
        Page<LibraryCase> page = paging.of(LibraryCase.<LibraryCase>find(
                "from LibraryCase c" + where.clause() + " order by c.id desc", where.parameters()));
        List<StoredFile> files = filesOf(page.items());
        return page.map(found -> view(now, found, files));
    }

    /** The tags of the cases that the actor can see, in order. */
    public List<String> tags(Actor actor) {
        Where where = cases.visibleTo(access.require(actor, Role.VIEWER)).and("not c.deleted");
        return LibraryCase.find(
                        "select distinct t from LibraryCase c join c.tags t" + where.clause() + " order by t",
                        where.parameters())
                .project(String.class)
                .list();
    }

    public CaseView get(Actor actor, String id) {
        return view(actor, cases.readable(actor, id));
    }

    /** Changes what is not null. Tags are kept in lower case. */
    public CaseView describe(
            Actor actor,
            String id,
            @Nullable String name,
            @Nullable String description,
            @Nullable Collection<String> tags) {
        LibraryCase edited = cases.editable(actor, id);
        if (name != null) {
            edited.name = Texts.required("name", name, Texts.NAME_LENGTH);
        }
        if (description != null) {
            edited.description = Texts.optional("description", description, Texts.PROSE_LENGTH);
        }
        if (tags != null) {
            edited.tags = checked(tags);
        }
        edited.updatedAt = Instant.now();
        audit.log(actor, "case.describe", id, edited.name);
        return view(actor, edited);
    }

    /** @param groupId for {@link Visibility#GROUP}: one of the actor's groups, or for an administrator any */
    public CaseView share(Actor actor, String id, Visibility visibility, @Nullable String groupId) {
        LibraryCase edited = cases.editable(actor, id);
        Actor now = access.require(actor, Role.PLANNER);
        if (!edited.ownerId.equals(now.id())
                && visibility != Visibility.PRIVATE
                && edited.visibility != Visibility.EVERYONE) {
            throw Refusal.forbidden("Only its owner can show this case to more people.");
        }
        String audience = visibility.toString();
        if (visibility == Visibility.GROUP) {
            if (groupId == null
                    || !(now.has(Role.ADMINISTRATOR) || access.groupIds(now).contains(groupId))) {
                throw new InputException("groupId: choose one of your groups.");
            }
            audience += " " + access.groupName(groupId);
        }
        edited.visibility = visibility;
        edited.groupId = visibility == Visibility.GROUP ? groupId : null;
        audit.log(actor, "case.share", id, edited.name + ": " + audience);
        return view(actor, edited);
    }

    /** Takes a case out of the library. Its jobs keep their results and their files, which go with the last of them. */
    public void delete(Actor actor, String id) {
        LibraryCase edited = cases.editable(actor, id);
        edited.deleted = true;
        audit.log(actor, "case.delete", id, edited.name);
        deletions.fire(new CaseDeleted(id));
    }

    CaseView view(Actor actor, LibraryCase shown) {
        return view(access.require(actor, Role.VIEWER), shown, filesOf(List.of(shown)));
    }

    private CaseView view(Actor actor, LibraryCase shown, List<StoredFile> files) {
        Function<StoredFile.Kind, Stream<StoredFile>> own =
                kind -> files.stream().filter(file -> file.kind == kind && file.caseId.equals(shown.id));
        StoredFile latest = own.apply(StoredFile.Kind.CASE).findFirst().orElseThrow(() -> Refusal.notFound("case"));
        String groupId = shown.groupId;
        return new CaseView(
                shown.id,
                shown.name,
                shown.description,
                shown.tags.stream().sorted().toList(),
                access.person(shown.ownerId),
                shown.visibility == Visibility.GROUP && groupId == null ? Visibility.PRIVATE : shown.visibility,
                groupId,
                groupId == null ? null : access.groupName(groupId),
                shown.example,
                CaseAccess.mayEdit(actor, shown),
                shown.createdAt,
                shown.updatedAt,
                latest.buses,
                latest.branches,
                latest.generators,
                latest.notices.lines().toList(),
                own.apply(StoredFile.Kind.CASE).map(StoredFile::view).toList(),
                own.apply(StoredFile.Kind.SERIES).map(StoredFile::view).toList(),
                own.apply(StoredFile.Kind.COORDINATES)
                        .map(StoredFile::view)
                        .findFirst()
                        .orElse(null));
    }

    private static List<StoredFile> filesOf(List<LibraryCase> shown) {
        return StoredFile.list(
                "caseId in ?1 and not removed order by number desc",
                shown.stream().map(each -> each.id).toList());
    }

    private static Set<String> checked(Collection<String> tags) {
        Set<String> checked = tags.stream()
                .map(tag -> Texts.optional("tags", tag, TAG_LENGTH).toLowerCase(Locale.ROOT))
                .filter(tag -> !tag.isEmpty())
                .collect(Collectors.toCollection(HashSet::new));
        if (checked.size() > MAX_TAGS) {
            throw new InputException("tags: a case can have " + MAX_TAGS + " at most.");
        }
        return checked;
    }
}
