package gridstep.storage;

import gridstep.grid.InputException;
import io.quarkus.hibernate.orm.panache.PanacheQuery;
import java.util.List;

/** Which part of a list is wanted. */
public record Paging(int offset, int limit) {
    public static final int MAX_LIMIT = 500;

    public Paging {
        if (offset < 0 || offset > Integer.MAX_VALUE - MAX_LIMIT) {
            throw new InputException("offset: it is the number of items to skip, from 0.");
        }
        if (limit < 1 || limit > MAX_LIMIT) {
            throw new InputException("limit: a page has from 1 to " + MAX_LIMIT + " items.");
        }
    }

    public static Paging first(int limit) {
        return new Paging(0, limit);
    }

    /** Fetches one row beyond the page to learn whether there are more, since a count would grow with the list. */
    public <T> Page<T> of(PanacheQuery<T> query) {
        List<T> rows = query.range(offset, offset + limit).list();
        return new Page<>(rows.subList(0, Math.min(limit, rows.size())), rows.size() > limit);
    }
}
