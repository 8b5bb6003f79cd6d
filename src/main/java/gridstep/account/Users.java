package gridstep.account;

import gridstep.grid.InputException;
import gridstep.storage.Page;
import gridstep.storage.Paging;
import gridstep.storage.Refusal;
import gridstep.storage.Where;
import io.quarkus.arc.Unremovable;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Accounts. They are disabled and never deleted, since cases, approvals and the audit log name them. */
@ApplicationScoped
@Unremovable
@Transactional
public class Users {
    private final Access access;
    private final Audit audit;
    private final SignIn signIn;

    Users(Access access, Audit audit, SignIn signIn) {
        this.access = access;
        this.audit = audit;
        this.signIn = signIn;
    }

    public UserView me(Actor actor) {
        return Account.withId(access.require(actor, Role.VIEWER).id()).view();
    }

    public Page<UserView> list(Actor actor, String search, Paging paging) {
        access.require(actor, Role.ADMINISTRATOR);
        Where where = new Where().andContains("concat(name, ' ', displayName)", search);
        return paging.of(Account.<Account>find("from Account" + where.clause() + " order by name", where.parameters()))
                .map(Account::view);
    }

    /** @param password null to leave it to an {@link Invitation} */
    public UserView create(Actor actor, String name, String displayName, Role role, @Nullable String password) {
        access.require(actor, Role.ADMINISTRATOR);
        Account account = Account.create(name, displayName, role);
        account.passwordHash = password == null ? null : Passwords.hash(password);
        audit.log(actor, "user.create", account.id, account.name + ", " + role);
        return account.view();
    }

    /** Changes what is not null. Disabling an account ends its sessions, tokens and invitations. */
    public UserView update(
            Actor actor, String id, @Nullable String displayName, @Nullable Role role, @Nullable Boolean enabled) {
        access.require(actor, Role.ADMINISTRATOR);
        // Two administrators who demote each other at once must take turns, for the count below to hold.
        access.lock(Account.FIRST);
        Account account = Account.withId(id);
        account.rename(Objects.requireNonNullElse(displayName, account.displayName));
        account.role = Objects.requireNonNullElse(role, account.role);
        account.enabled = Objects.requireNonNullElse(enabled, account.enabled);
        if (Account.count(
                        "role = ?1 and enabled and (passwordHash is not null or ssoSubject is not null)",
                        Role.ADMINISTRATOR)
                == 0) {
            throw Refusal.conflict("That would leave no administrator who can sign in.");
        }
        if (!account.enabled) {
            Credential.delete("accountId", id);
        }
        audit.log(actor, "user.update", id, account.name + ", " + account.role + (account.enabled ? "" : ", disabled"));
        return account.view();
    }

    /** Changes the actor's own password, and ends their other sessions. */
    @Transactional(Transactional.TxType.SUPPORTS)
    public void changePassword(Actor actor, String current, String password) {
        access.require(actor, Role.VIEWER);
        try {
            signIn.withPassword(actor.name(), current, "a signed-in user");
        } catch (Refusal refusal) {
            throw refusal.reason() == Refusal.Reason.UNSIGNED
                    ? new InputException("current: this is not your present password.", refusal)
                    : refusal;
        }
        String hash = Passwords.hash(password);
        QuarkusTransaction.joiningExisting().run(() -> {
            replacePassword(Account.withId(actor.id()), hash, actor.credentialId());
            audit.log(actor, "user.password", actor.id(), "changed");
        });
    }

    /** For the server's terminal only, where being able to open the database is the proof of authority. */
    public void resetPassword(String name, String password) {
        Account account =
                Account.named(name).orElseThrow(() -> new InputException("There is no user named " + name + "."));
        replacePassword(account, Passwords.hash(password), null);
        account.enabled = true;
        audit.log("(terminal)", "user.password", account.id, "reset for " + account.name);
    }

    static void replacePassword(Account account, String hash, @Nullable String keptSession) {
        account.passwordHash = hash;
        Credential.delete(
                "accountId = ?1 and kind <> ?2 and id <> ?3",
                account.id,
                Credential.Kind.TOKEN,
                Objects.requireNonNullElse(keptSession, ""));
    }
}
