package gridstep.account;

import gridstep.storage.Ids;
import gridstep.storage.Page;
import gridstep.storage.Paging;
import gridstep.storage.Texts;
import gridstep.storage.Where;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;

/** Who did what. An entry is written in the transaction of the act itself, so there is never one without the other. */
@ApplicationScoped
@Transactional
public class Audit {
    private final Access access;

    Audit(Access access) {
        this.access = access;
    }

    /** The newest first. Each word of the search must occur in the entry. */
    public Page<AuditView> list(Actor actor, String search, Paging paging) {
        access.require(actor, Role.ADMINISTRATOR);
        Where where = new Where().andContains("concat(userName, ' ', action, ' ', subject, ' ', detail)", search);
        return paging.of(AuditEntry.<AuditEntry>find(
                        "from AuditEntry" + where.clause() + " order by id desc", where.parameters()))
                .map(AuditEntry::view);
    }

    public void log(Actor actor, String action, String subject, String detail) {
        log(actor.name(), action, subject, detail);
    }

    void log(String userName, String action, String subject, String detail) {
        AuditEntry entry = new AuditEntry();
        entry.id = Ids.next();
        entry.happenedAt = Instant.now();
        entry.userName = userName;
        entry.action = action;
        entry.subject = subject;
        entry.detail = Texts.shortened(detail, Texts.PROSE_LENGTH);
        entry.persist();
    }
}
