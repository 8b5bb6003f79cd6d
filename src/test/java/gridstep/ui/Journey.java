package gridstep.ui;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.assertions.PlaywrightAssertions;
import gridstep.account.Access;
import gridstep.account.Actor;
import gridstep.account.Role;
import gridstep.account.Users;
import gridstep.job.Jobs;
import gridstep.library.CaseFilter;
import gridstep.library.CaseView;
import gridstep.library.Library;
import gridstep.storage.Paging;
import gridstep.task.Field;
import gridstep.task.Request;
import io.quarkus.test.common.http.TestHTTPResource;
import jakarta.inject.Inject;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** The base of tests in a real browser. Each ends by checking that no page logged an error or left this host. */
public abstract class Journey {
    static final String PASSWORD = "a password for tests";

    /** One for all the tests, since it takes seconds to start. Each visit has a profile of its own. */
    private static @Nullable Chromium chromium;

    @TestHTTPResource
    URI root;

    @Inject
    Access access;

    @Inject
    Users users;

    @Inject
    Library library;

    @Inject
    Jobs jobs;

    private final List<Visit> visits = new ArrayList<>();

    @BeforeEach
    void startBrowser() {
        if (chromium == null) {
            chromium = new Chromium();
            Runtime.getRuntime().addShutdownHook(new Thread(chromium::close));
        }
        PlaywrightAssertions.setDefaultAssertionTimeout(Visit.PATIENCE_MILLIS);
    }

    @AfterEach
    void closeProfiles() {
        List<String> faults =
                visits.stream().flatMap(visit -> visit.faults().stream()).toList();
        visits.forEach(visit -> visit.page().context().close());
        assertThat(faults).isEmpty();
    }

    /** A new account, named after its role. */
    protected Actor account(Role role) {
        String name = role + "-" + UUID.randomUUID().toString().substring(0, 8);
        return access.onBehalfOf(
                users.create(access.administrator(), name, name, role, PASSWORD).id());
    }

    /** A browser in which nobody is signed in. */
    protected Visit stranger() {
        String origin = root.resolve("/").toString();
        Visit visit = new Visit(chromium.newProfile(origin), origin);
        visits.add(visit);
        return visit;
    }

    /** Follows a link, which leads through the sign-in page. */
    protected Visit visit(Actor user, String address) {
        Visit visit = stranger().open(address).signIn(user.name(), PASSWORD);
        visit.find(".frame").waitFor();
        return visit.settle();
    }

    /** The id of one of Gridstep's own cases. */
    protected String example(String name) {
        return library
                .list(access.administrator(), new CaseFilter(name, "example", false), Paging.first(Paging.MAX_LIMIT))
                .items()
                .stream()
                .filter(CaseView::example)
                .findFirst()
                .orElseThrow()
                .id();
    }

    /** Starts a job on one of Gridstep's own cases, and gives the address of its page. */
    String started(Actor user, String caseName, Request request) {
        return Links.toJob(jobs.submit(user, request.with(Field.CASE, example(caseName)), "")
                .id());
    }
}
