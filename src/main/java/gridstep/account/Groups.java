package gridstep.account;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Collection;
import java.util.List;

/** Groups of users, with whom a case can be shared. */
@ApplicationScoped
@Transactional
public class Groups {
    private final Access access;
    private final Audit audit;

    Groups(Access access, Audit audit) {
        this.access = access;
        this.audit = audit;
    }

    /** The groups that the actor can share with: their own, and for an administrator all. */
    public List<GroupView> list(Actor actor) {
        List<UserGroup> groups = access.require(actor, Role.VIEWER).has(Role.ADMINISTRATOR)
                ? UserGroup.list("order by name")
                : UserGroup.containing(actor.id());
        return groups.stream().map(UserGroup::view).toList();
    }

    public GroupView create(Actor actor, String name) {
        access.require(actor, Role.ADMINISTRATOR);
        UserGroup group = UserGroup.create(name);
        audit.log(actor, "group.create", group.id, group.name);
        return group.view();
    }

    public GroupView setMembers(Actor actor, String id, Collection<String> userIds) {
        access.require(actor, Role.ADMINISTRATOR);
        UserGroup group = UserGroup.withId(id);
        List<String> names =
                userIds.stream().map(userId -> Account.withId(userId).name).toList();
        group.members.retainAll(userIds);
        group.members.addAll(userIds);
        audit.log(actor, "group.members", id, group.name + ": " + String.join(", ", names));
        return group.view();
    }

    /** The cases that were shared with it are then private. */
    public void delete(Actor actor, String id) {
        access.require(actor, Role.ADMINISTRATOR);
        UserGroup group = UserGroup.withId(id);
        group.delete();
        audit.log(actor, "group.delete", id, group.name);
    }
}
