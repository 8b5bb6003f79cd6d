package gridstep.account;

import gridstep.grid.InputException;
import gridstep.storage.Ids;
import gridstep.storage.Refusal;
import gridstep.storage.Texts;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A user's own API tokens. A token has the rights that its user has at the time of each call. */
@ApplicationScoped
@Transactional
public class Tokens {
    /** Lets people and secret scanners recognise a token. */
    private static final String PREFIX = "gridstep_";

    private static final int MAX_DAYS = 3650;

    private final Access access;
    private final Audit audit;

    Tokens(Access access, Audit audit) {
        this.access = access;
        this.audit = audit;
    }

    public List<TokenView> list(Actor actor) {
        access.require(actor, Role.VIEWER);
        return Credential.<Credential>list(
                        "accountId = ?1 and kind = ?2 order by id desc", actor.id(), Credential.Kind.TOKEN)
                .stream()
                .map(token -> token.view(null))
                .toList();
    }

    /** @param days how long it holds; null for until it is revoked */
    public TokenView create(Actor actor, String name, @Nullable Integer days) {
        access.require(actor, Role.VIEWER);
        if (days != null && (days < 1 || days > MAX_DAYS)) {
            throw new InputException("days: a token holds for 1 to " + MAX_DAYS + " days.");
        }
        String secret = PREFIX + Credential.newSecret();
        Credential token = Credential.issue(
                Credential.Kind.TOKEN,
                actor.id(),
                Texts.required("name", name, Texts.NAME_LENGTH),
                secret,
                days == null ? null : Instant.now().plus(Duration.ofDays(days)));
        audit.log(actor, "token.create", token.id, token.name);
        return token.view(secret);
    }

    public void revoke(Actor actor, String id) {
        access.require(actor, Role.VIEWER);
        Credential token = Ids.<Credential>find(id, key -> Credential.findById(key))
                .filter(found -> found.kind == Credential.Kind.TOKEN && found.accountId.equals(actor.id()))
                .orElseThrow(() -> Refusal.notFound("token"));
        token.delete();
        audit.log(actor, "token.revoke", id, token.name);
    }
}
