package gridstep.account;

import gridstep.storage.Ids;
import gridstep.storage.Sha256;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A random secret that stands for an account. It has 256 bits, so a plain hash is enough to store it safely. */
@Entity
class Credential extends PanacheEntityBase {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final int SECRET_BYTES = 32;

    enum Kind {
        SESSION,
        TOKEN,
        INVITATION
    }

    @Id
    String id;

    String accountId;

    @Enumerated(EnumType.STRING)
    Kind kind;

    String name;
    String secretHash;
    Instant createdAt;

    @Nullable
    Instant lastUsedAt;

    @Nullable
    Instant expiresAt;

    static String newSecret() {
        byte[] bytes = new byte[SECRET_BYTES];
        RANDOM.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    static Credential issue(Kind kind, String accountId, String name, String secret, @Nullable Instant expiresAt) {
        Credential credential = new Credential();
        credential.id = Ids.next();
        credential.accountId = accountId;
        credential.kind = kind;
        credential.name = name;
        credential.secretHash = Sha256.of(secret);
        credential.createdAt = Instant.now();
        credential.expiresAt = expiresAt;
        credential.persist();
        return credential;
    }

    static Optional<Credential> holding(Kind kind, String secret) {
        return Credential.<Credential>find("secretHash = ?1 and kind = ?2", Sha256.of(secret), kind)
                .firstResultOptional()
                .filter(Credential::holds);
    }

    static void revokeAll(Kind kind, String accountId) {
        delete("kind = ?1 and accountId = ?2", kind, accountId);
    }

    boolean holds() {
        return expiresAt == null || Instant.now().isBefore(expiresAt);
    }

    TokenView view(@Nullable String secret) {
        return new TokenView(id, name, createdAt, lastUsedAt, expiresAt, secret);
    }
}
