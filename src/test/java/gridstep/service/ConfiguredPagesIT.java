package gridstep.service;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.assertions.PlaywrightAssertions;
import gridstep.ui.Chromium;
import gridstep.ui.Visit;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** The pages that depend on another server: an identity provider, and a catalogue's. */
class ConfiguredPagesIT {

    @Test
    void anAdministratorSignsOnAtTheProviderAndInstallsACase() throws IOException {
        try (Chromium chromium = new Chromium();
                LocalProvider provider = new LocalProvider()) {
            PlaywrightAssertions.setDefaultAssertionTimeout(Program.PATIENCE.toMillis());
            provider.offerSignIn("guest");
            Installation installation = new Installation(Store.H2);
            // To a browser this is another site than the provider's 127.0.0.1, so its rules for cookies apply.
            String origin = "http://localhost:" + installation.port();
            installation
                    .with("PUBLIC_URL", origin)
                    .with("SOLVERS", 0)
                    .with("CATALOGUE", LocalCatalogue.FILE)
                    .with("OIDC_ISSUER", provider.issuer())
                    .with("OIDC_CLIENT_SECRET", LocalProvider.SECRET)
                    .with("OIDC_ROLE", "administrator");
            try (Program server = installation.serve()) {
                Visit visit = new Visit(chromium.newProfile(origin), origin).open("/admin/catalogue");
                visit.link("Use single sign-on").click();
                visit.link("Continue").click();

                visit.find("tr", "good.m").getByText("Install").click();
                assertThat(visit.link("Open")).isVisible();
                visit.find("tr", "offline.m").getByText("Install").click();
                assertThat(visit.find(".problem")).containsText("upload");

                assertThat(visit.faults()).allMatch(fault -> fault.startsWith("A request to " + provider.issuer()));
                assertThat(server.output()).doesNotContain("Exception");
            }
        }
    }
}
