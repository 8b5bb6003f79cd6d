package gridstep.account;

import gridstep.grid.InputException;
import java.util.Arrays;
import java.util.Locale;

/** What a user may do. Each role includes those before it. */
public enum Role {
    /** Reads what is shared. */
    VIEWER,
    /** Uploads cases and runs jobs. */
    PLANNER,
    /** Approves or returns the plans of others. */
    APPROVER,
    /** Manages users, groups and shared cases, and reads the audit log. */
    ADMINISTRATOR;

    public static Role parse(String word) {
        return Arrays.stream(values())
                .filter(role -> role.name().equalsIgnoreCase(word.strip()))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "role: \"" + word + "\" is none of viewer, planner, approver and administrator."));
    }

    public boolean includes(Role other) {
        return compareTo(other) >= 0;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
