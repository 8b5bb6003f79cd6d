package gridstep.service;

import gridstep.account.Role;
import java.util.EnumMap;
import java.util.Map;

/** One running server for each database, for all the tests that do not stop it. Each test makes its own users. */
record SharedServer(Installation installation, Program process) {
    static final int MAX_UPLOAD = 1 << 20;
    static final int QUEUED_PER_USER = 6;

    private static final Map<Store, SharedServer> RUNNING = new EnumMap<>(Store.class);

    static synchronized SharedServer on(Store store) {
        return RUNNING.computeIfAbsent(store, key -> {
            Installation installation = new Installation(store)
                    .with("MAX_UPLOAD", MAX_UPLOAD)
                    .with("SOLVERS", 2)
                    .with("RUNNING_PER_USER", 1)
                    .with("QUEUED_PER_USER", QUEUED_PER_USER)
                    .with("CATALOGUE", LocalCatalogue.FILE);
            return new SharedServer(installation, installation.serve());
        });
    }

    Client admin() {
        return installation.admin();
    }

    Client anonymous() {
        return installation.anonymous();
    }

    Client user(Role role) {
        return admin().newUser(role);
    }
}
