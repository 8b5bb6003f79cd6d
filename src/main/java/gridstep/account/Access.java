package gridstep.account;

import gridstep.storage.Refusal;
import io.quarkus.arc.Unremovable;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.util.List;

/** The checks that every service begins with, and what the other services need to know of accounts. */
@ApplicationScoped
@Unremovable
@Transactional
public class Access {

    /**
     * The actor as the account stands now.
     *
     * @throws Refusal if the session has ended, the account is disabled, or it lacks the role
     */
    public Actor require(Actor actor, Role role) {
        Account account = Account.withId(actor.id());
        String credentialId = actor.credentialId();
        if (!account.enabled || (credentialId != null && !holds(credentialId))) {
            throw Refusal.unsigned("Your session has ended. Sign in again.");
        }
        if (!account.role.includes(role)) {
            throw Refusal.forbidden("This needs the role " + role + ", and yours is " + account.role + ".");
        }
        return account.actor(credentialId);
    }

    /** Acts for an account with no session: for work that goes on in the background, and for commands. */
    public Actor onBehalfOf(String accountId) {
        return Account.withId(accountId).actor(null);
    }

    /** The administrator of longest standing, in whose name the server and its commands act. */
    public Actor administrator() {
        Account account = Account.find("role = ?1 and enabled order by createdAt", Role.ADMINISTRATOR)
                .firstResult();
        return account.actor(null);
    }

    public Person person(String accountId) {
        return Account.withId(accountId).person();
    }

    /** The enabled accounts that have at least this role. */
    public List<Actor> holders(Role role) {
        return Account.<Account>list("enabled").stream()
                .filter(account -> account.role.includes(role))
                .map(account -> account.actor(null))
                .toList();
    }

    public List<String> groupIds(Actor actor) {
        return UserGroup.containing(actor.id()).stream().map(group -> group.id).toList();
    }

    public String groupName(String groupId) {
        return UserGroup.withId(groupId).name;
    }

    /** Until the caller's transaction ends, any other that locks this account waits. */
    @Transactional(Transactional.TxType.MANDATORY)
    public void lock(String accountId) {
        Account.find("id", accountId).withLock(LockModeType.PESSIMISTIC_WRITE).list();
    }

    private static boolean holds(String credentialId) {
        return Credential.<Credential>findByIdOptional(credentialId)
                .filter(Credential::holds)
                .isPresent();
    }
}
