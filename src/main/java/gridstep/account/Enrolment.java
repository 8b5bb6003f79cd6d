package gridstep.account;

import gridstep.grid.InputException;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.ArrayList;
import java.util.List;

/** Enrols a class from a CSV file: all of it, or none if any row is wrong. */
@ApplicationScoped
@Transactional
public class Enrolment {
    private final Access access;
    private final Audit audit;
    private final Invitations invitations;

    Enrolment(Access access, Audit audit, Invitations invitations) {
        this.access = access;
        this.audit = audit;
        this.invitations = invitations;
    }

    /**
     * The file's columns are {@code name}, and optionally {@code display name}, {@code role} (planner by default) and
     * {@code group}. A user who exists only joins the group; a group that does not exist is created.
     *
     * @param group the group of the rows that name none; empty for no group
     * @return a link for each new user
     */
    public List<Invitation> enrol(Actor actor, String fileName, byte[] content, String group) {
        access.require(actor, Role.ADMINISTRATOR);
        List<Invitation> links = new ArrayList<>();
        for (Roster.Row row : Roster.read(fileName, content)) {
            try {
                Account account = Account.named(row.name()).orElseGet(() -> {
                    Account created = Account.create(
                            row.name(),
                            row.displayName(),
                            row.role().isEmpty() ? Role.PLANNER : Role.parse(row.role()));
                    audit.log(actor, "user.create", created.id, created.name + ", " + created.role);
                    links.add(invitations.issue(created));
                    return created;
                });
                join(actor, account, row.group().isEmpty() ? group : row.group());
            } catch (InputException refusal) {
                throw refusal.in(fileName + ", line " + row.line());
            }
        }
        return links;
    }

    private void join(Actor actor, Account account, String name) {
        if (!name.isBlank()) {
            UserGroup group = UserGroup.named(name).orElseGet(() -> UserGroup.create(name));
            if (group.members.add(account.id)) {
                audit.log(actor, "group.join", group.id, group.name + ": " + account.name);
            }
        }
    }
}
