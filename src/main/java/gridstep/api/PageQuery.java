package gridstep.api;

import gridstep.storage.Paging;
import jakarta.ws.rs.DefaultValue;
import org.jboss.resteasy.reactive.RestQuery;

/** The parameters of every paged list. */
public final class PageQuery {
    @RestQuery
    @DefaultValue("0")
    int offset;

    @RestQuery
    @DefaultValue("50")
    int limit;

    public Paging paging() {
        return new Paging(offset, limit);
    }
}
