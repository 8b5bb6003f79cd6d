package gridstep.account;

import java.util.List;

/** A group, and who is in it. */
public record GroupView(String id, String name, List<Person> members) {}
