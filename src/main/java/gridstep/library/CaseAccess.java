package gridstep.library;

import gridstep.account.Access;
import gridstep.account.Actor;
import gridstep.account.Role;
import gridstep.storage.Ids;
import gridstep.storage.Refusal;
import gridstep.storage.Where;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.util.Optional;

/** Who may see and change a case. An administrator manages what is shared with them, and sees nobody's private cases. */
@ApplicationScoped
@Transactional
public class CaseAccess {
    private final Access access;

    CaseAccess(Access access) {
        this.access = access;
    }

    /** The one rule of visibility, as a condition on the case {@code c}. It takes no account of deletion. */
    public Where visibleTo(Actor actor) {
        return new Where()
                .and(
                        "c.ownerId = ? or c.visibility = ? or c.groupId in (select g.id from UserGroup g where ? member of g.members)",
                        actor.id(),
                        Visibility.EVERYONE,
                        actor.id());
    }

    public boolean canSee(Actor actor, String caseId) {
        Where where = visibleTo(actor).and("c.id = ?", caseId);
        return LibraryCase.find("from LibraryCase c" + where.clause(), where.parameters())
                .firstResultOptional()
                .isPresent();
    }

    Optional<LibraryCase> find(Actor actor, String id) {
        return Ids.<LibraryCase>find(id, key -> LibraryCase.findById(key))
                .filter(found -> !found.deleted && canSee(actor, id));
    }

    LibraryCase readable(Actor actor, String id) {
        access.require(actor, Role.VIEWER);
        return find(actor, id).orElseThrow(() -> Refusal.notFound("case"));
    }

    /** Also locks the case, so that changes to it take turns. */
    LibraryCase editable(Actor actor, String id) {
        LibraryCase found = readable(actor, id);
        if (!mayEdit(access.require(actor, Role.PLANNER), found)) {
            throw Refusal.forbidden(
                    "Only its owner, " + access.person(found.ownerId).displayName() + ", can change this case.");
        }
        LibraryCase.find("id", id).withLock(LockModeType.PESSIMISTIC_WRITE).list();
        return found;
    }

    static boolean mayEdit(Actor actor, LibraryCase visible) {
        return actor.has(Role.ADMINISTRATOR) || (actor.has(Role.PLANNER) && visible.ownerId.equals(actor.id()));
    }
}
