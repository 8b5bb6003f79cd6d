package gridstep.account;

import com.github.benmanes.caffeine.cache.Ticker;
import gridstep.storage.Refusal;
import gridstep.storage.Settings;
import gridstep.storage.Texts;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Turns a password, a session or a token into an {@link Actor}. */
@ApplicationScoped
public class SignIn {

    private static final Duration USE_PRECISION = Duration.ofMinutes(1);

    /** The name of an account for which the identity provider gave none. */
    private static final String NAMELESS = "user";

    private final Settings settings;
    private final Audit audit;
    private final Throttle throttle = new Throttle(Ticker.systemTicker());

    /** Guesses at one name take turns, or many sent at once would all pass the throttle before the first has failed. */
    private final Object[] turns = Stream.generate(Object::new).limit(64).toArray();

    SignIn(Settings settings, Audit audit) {
        this.settings = settings;
        this.audit = audit;
    }

    /** Whether the sign-in page should offer single sign-on. */
    public boolean offersSingleSignOn() {
        return settings.oidc().issuer().isPresent();
    }

    /**
     * @param address where the attempt comes from
     * @throws Refusal if the password is wrong, or too many have been
     */
    public Actor withPassword(String givenName, String password, String address) {
        String name = Account.normal(givenName);
        synchronized (turns[Math.floorMod(name.hashCode(), turns.length)]) {
            throttle.check(name, address);
            Optional<Account> account = QuarkusTransaction.joiningExisting()
                    .call(() -> Account.named(name).filter(found -> found.enabled));
            if (!Passwords.matches(
                    password, account.map(found -> found.passwordHash).orElse(null))) {
                throttle.failed(name, address);
                // An unknown name may be a password typed in the wrong field.
                audit.log(account.isPresent() ? name : "(unknown)", "session.refuse", "", "from " + address);
                throw Refusal.unsigned("The name or the password is wrong.");
            }
            throttle.succeeded(name, address);
            return account.orElseThrow().actor(null);
        }
    }

    /** Gives the secret of a new session, for a cookie. */
    @Transactional
    public String startSession(Actor actor, String address) {
        Instant now = Instant.now();
        Credential.delete("kind <> ?1 and expiresAt < ?2", Credential.Kind.TOKEN, now);
        String secret = Credential.newSecret();
        Credential.issue(Credential.Kind.SESSION, actor.id(), "", secret, sessionEnd(now, now));
        audit.log(actor, "session.start", actor.id(), "from " + address);
        return secret;
    }

    @Transactional
    public Optional<Actor> withSession(String secret) {
        return Credential.holding(Credential.Kind.SESSION, secret).flatMap(this::use);
    }

    /** For a request that a page sends by itself, which must not keep an unattended session alive. */
    @Transactional
    public Optional<Actor> withSessionUnrenewed(String secret) {
        return Credential.holding(Credential.Kind.SESSION, secret).flatMap(SignIn::holder);
    }

    /** Counts as a use of the actor's session, unless that has ended. */
    @Transactional
    public void renew(Actor actor) {
        Optional.ofNullable(actor.credentialId())
                .flatMap(id -> Credential.<Credential>findByIdOptional(id))
                .filter(Credential::holds)
                .ifPresent(this::noteUse);
    }

    /** A use is written no more often than this, so that reading costs no write. */
    public Duration usePrecision() {
        return Collections.min(List.of(USE_PRECISION, settings.sessionIdle().dividedBy(10)));
    }

    @Transactional
    public Optional<Actor> withToken(String secret) {
        return Credential.holding(Credential.Kind.TOKEN, secret).flatMap(this::use);
    }

    /** Ends the actor's session, in every tab that has it. */
    @Transactional
    public void signOut(Actor actor) {
        String id = actor.credentialId();
        if (id != null && Credential.delete("id = ?1 and kind = ?2", id, Credential.Kind.SESSION) > 0) {
            audit.log(actor, "session.end", actor.id(), "");
        }
    }

    /**
     * The account of someone whom the identity provider has vouched for; the first time, a new one. An existing account
     * is never taken over by its name, since people can often choose their name at the provider.
     *
     * @param names those that the person goes by, the best first
     */
    @Transactional
    public Actor withProvider(String subject, List<String> names, String fullName) {
        String name = names.stream().filter(Account::isValidName).findFirst().orElse("");
        String displayName = Texts.shortened(fullName.strip(), Texts.NAME_LENGTH);
        Account account = Account.<Account>find("ssoSubject", subject)
                .firstResultOptional()
                .orElseGet(() -> enrol(subject, name, displayName));
        if (!account.enabled) {
            throw Refusal.unsigned("This account is disabled.");
        }
        boolean nameless = account.name.matches(NAMELESS + "(-\\d+)?");
        completeDisplayName(account, displayName.isEmpty() && nameless ? Account.normal(name) : displayName);
        return account.actor(null);
    }

    /** The name stays, since the audit log knows the account by it, and so does a display name that was ever set. */
    private void completeDisplayName(Account account, String offered) {
        if (account.displayName.equals(account.name) && !offered.isEmpty() && !offered.equals(account.name)) {
            account.rename(offered);
            audit.log(
                    account.name,
                    "user.update",
                    account.id,
                    account.name + " is shown as " + offered + ", by single sign-on");
        }
    }

    private Account enrol(String subject, String wanted, String displayName) {
        String stem = wanted.isEmpty() ? NAMELESS : wanted;
        String name = stem;
        for (int number = 2; Account.named(name).isPresent(); number++) {
            name = stem + "-" + number;
        }
        Account account =
                Account.create(name, displayName, Role.parse(settings.oidc().role()));
        account.ssoSubject = subject;
        audit.log(account.name, "user.create", account.id, account.name + ", " + account.role + ", by single sign-on");
        return account;
    }

    private Optional<Actor> use(Credential credential) {
        Optional<Actor> actor = holder(credential);
        if (actor.isPresent()) {
            noteUse(credential);
        }
        return actor;
    }

    private static Optional<Actor> holder(Credential credential) {
        Account account = Account.withId(credential.accountId);
        return account.enabled ? Optional.of(account.actor(credential.id)) : Optional.empty();
    }

    private void noteUse(Credential credential) {
        Instant now = Instant.now();
        if (credential.lastUsedAt == null
                || credential.lastUsedAt.plus(usePrecision()).isBefore(now)) {
            Instant end = credential.kind == Credential.Kind.SESSION
                    ? sessionEnd(credential.createdAt, now)
                    : credential.expiresAt;
            Credential.update("lastUsedAt = ?1, expiresAt = ?2 where id = ?3", now, end, credential.id);
        }
    }

    private Instant sessionEnd(Instant start, Instant lastUse) {
        return Collections.min(List.of(start.plus(settings.sessionLifetime()), lastUse.plus(settings.sessionIdle())));
    }
}
