package gridstep.account;

import gridstep.grid.InputException;
import gridstep.storage.Ids;
import gridstep.storage.Refusal;
import gridstep.storage.Texts;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

@Entity
@DynamicUpdate
class Account extends PanacheEntityBase {
    /** The administrator whom the schema creates. */
    static final String FIRST = "admin";

    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}._@+-]*");

    @Id
    String id;

    String name;
    String displayName;

    @Enumerated(EnumType.STRING)
    Role role;

    boolean enabled;

    @Nullable
    String passwordHash;

    /** The issuer and the subject, for single sign-on. */
    @Nullable
    String ssoSubject;

    Instant createdAt;

    static Account create(String name, String displayName, Role role) {
        Account account = new Account();
        account.id = Ids.next();
        account.name = normal(Texts.required("name", name, Texts.NAME_LENGTH));
        if (!isValidName(account.name)) {
            throw new InputException("name: \"" + name + "\" may have only letters, digits and . _ @ + -");
        }
        if (named(name).isPresent()) {
            throw Refusal.conflict("There is already a user named " + account.name + ".");
        }
        account.rename(displayName);
        account.role = role;
        account.enabled = true;
        account.createdAt = Instant.now();
        account.persist();
        return account;
    }

    static Account withId(String id) {
        return Ids.<Account>find(id, key -> findById(key)).orElseThrow(() -> Refusal.notFound("user"));
    }

    static Optional<Account> named(String name) {
        return find("name", normal(name)).firstResultOptional();
    }

    static boolean isValidName(String name) {
        return NAME.matcher(name).matches();
    }

    /** Names are the same in any letter case. */
    static String normal(String name) {
        return Texts.shortened(name.strip().toLowerCase(Locale.ROOT), Texts.NAME_LENGTH);
    }

    void rename(String given) {
        String checked = Texts.optional("displayName", given, Texts.NAME_LENGTH);
        displayName = checked.isEmpty() ? name : checked;
    }

    Actor actor(@Nullable String credentialId) {
        return new Actor(id, name, displayName, role, credentialId);
    }

    Person person() {
        return new Person(id, name, displayName);
    }

    UserView view() {
        List<String> groups =
                UserGroup.containing(id).stream().map(group -> group.name).toList();
        return new UserView(
                id, name, displayName, role, enabled, passwordHash != null, ssoSubject != null, groups, createdAt);
    }
}
