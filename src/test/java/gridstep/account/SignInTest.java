package gridstep.account;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gridstep.grid.InputException;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import org.junit.jupiter.api.Test;

/** What only the pages call. The rest is tested over HTTP, in the package service. */
@QuarkusTest
class SignInTest {
    private static final String PASSWORD = "a chosen password";

    @Inject
    Access access;

    @Inject
    Users users;

    @Inject
    Invitations invitations;

    @Inject
    SignIn signIn;

    @Test
    void aLinkSetsAPasswordOnceAndReplacesAnEarlierLink() {
        UserView user = users.create(access.administrator(), "invited", "", Role.VIEWER, null);
        String earlier = token(invitations.invite(access.administrator(), user.id()));
        String token = token(invitations.invite(access.administrator(), user.id()));

        assertThat(invitations.invitee(earlier)).isEmpty();
        assertThat(signIn.withSession(token)).isEmpty();
        assertThatThrownBy(() -> invitations.accept(token, "short")).isInstanceOf(InputException.class);
        invitations.accept(token, PASSWORD);

        assertThat(signIn.withPassword("invited", PASSWORD, "here").id()).isEqualTo(user.id());
        assertThatThrownBy(() -> invitations.accept(token, "another password")).hasMessageContaining("has been used");
        assertThat(invitations.forFirstStart()).isEmpty();
    }

    @Test
    void anOpenPageLosesWhatItsUserLoses() {
        UserView user = users.create(access.administrator(), "demoted", "", Role.PLANNER, null);
        Actor onPage = signIn.withSession(signIn.startSession(access.onBehalfOf(user.id()), "here"))
                .orElseThrow();

        users.update(access.administrator(), user.id(), null, Role.VIEWER, null);
        assertThatThrownBy(() -> access.require(onPage, Role.PLANNER)).hasMessageContaining("role planner");

        signIn.signOut(onPage);
        assertThatThrownBy(() -> users.me(onPage)).hasMessageContaining("Sign in again");
    }

    @Test
    void theLastAdministratorStays() {
        assertThatThrownBy(() -> QuarkusTransaction.requiringNew().run(() -> {
                    Actor first = access.administrator();
                    access.holders(Role.ADMINISTRATOR).stream()
                            .filter(other -> !other.equals(first))
                            .forEach(other -> users.update(first, other.id(), null, null, false));
                    users.update(first, first.id(), null, Role.PLANNER, null);
                }))
                .hasMessageContaining("no administrator");
    }

    private static String token(Invitation invitation) {
        return invitation.link().substring(invitation.link().indexOf('=') + 1);
    }
}
