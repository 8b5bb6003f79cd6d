package gridstep.account;

import gridstep.grid.InputException;
import gridstep.storage.Address;
import gridstep.storage.Refusal;
import gridstep.storage.Settings;
import gridstep.storage.Sha256;
import io.quarkus.arc.Unremovable;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** One-time links that set a password: for the first administrator, a new user, or one who has lost theirs. */
@ApplicationScoped
@Unremovable
@Transactional
public class Invitations {
    private static final Duration VALIDITY = Duration.ofDays(14);

    private final Access access;
    private final Audit audit;
    private final Address address;

    Invitations(Access access, Audit audit, Address address) {
        this.access = access;
        this.audit = audit;
        this.address = address;
    }

    /** Whether nobody can administer the service yet. */
    public boolean isFirstStart() {
        return Account.count("role = ?1 and (passwordHash is not null or ssoSubject is not null)", Role.ADMINISTRATOR)
                == 0;
    }

    /** The link that creates the administrator, on a first start. It replaces any earlier one. */
    public Optional<Invitation> forFirstStart() {
        return isFirstStart() ? Optional.of(issue(Account.withId(Account.FIRST))) : Optional.empty();
    }

    /** A new link for a user. The present password holds until the link is used. */
    public Invitation invite(Actor actor, String userId) {
        access.require(actor, Role.ADMINISTRATOR);
        Account account = Account.withId(userId);
        audit.log(actor, "user.invite", userId, account.name);
        return issue(account);
    }

    /** Whom a link is for; empty if it is unknown, used or too old. */
    public Optional<Person> invitee(String token) {
        return invited(token).map(Account::person);
    }

    public Person accept(String token, String password) {
        String hash = Passwords.hash(password);
        // Of two uses at once, only one deletes the row.
        Account account = invited(token)
                .filter(found -> Credential.delete("secretHash", Sha256.of(token)) == 1)
                .orElseThrow(() -> new Refusal(
                        Refusal.Reason.NOT_FOUND,
                        "This link has been used, or is too old. Ask an administrator for a new one."));
        Users.replacePassword(account, hash, null);
        audit.log(account.name, "user.password", account.id, "set through a link");
        return account.person();
    }

    Invitation issue(Account account) {
        Credential.revokeAll(Credential.Kind.INVITATION, account.id);
        String secret = Credential.newSecret();
        Instant end = Instant.now().plus(VALIDITY);
        Credential.issue(Credential.Kind.INVITATION, account.id, "", secret, end);
        return new Invitation(account.person(), address.origin() + "/setup?token=" + secret, end);
    }

    void takeAdminPassword(@Observes StartupEvent start, Settings settings) {
        if (settings.mode() == Settings.Mode.SERVER && settings.adminPassword().isPresent() && isFirstStart()) {
            try {
                Users.replacePassword(
                        Account.withId(Account.FIRST),
                        Passwords.hash(settings.adminPassword().get()),
                        null);
            } catch (InputException refusal) {
                throw refusal.in("GRIDSTEP_ADMIN_PASSWORD");
            }
        }
    }

    private static Optional<Account> invited(String token) {
        return Credential.holding(Credential.Kind.INVITATION, token)
                .map(invitation -> Account.withId(invitation.accountId))
                .filter(account -> account.enabled);
    }
}
