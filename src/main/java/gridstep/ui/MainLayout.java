package gridstep.ui;

import static gridstep.ui.widget.Blocks.badge;
import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.iconButton;

import com.vaadin.flow.component.HasElement;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Header;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Nav;
import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.router.AfterNavigationEvent;
import com.vaadin.flow.router.AfterNavigationObserver;
import com.vaadin.flow.router.RouterLayout;
import com.vaadin.flow.server.VaadinSession;
import gridstep.account.Actor;
import gridstep.account.Role;
import gridstep.account.SignIn;
import gridstep.grid.Words;
import gridstep.job.Jobs;
import gridstep.ui.widget.Tone;
import java.util.LinkedHashMap;
import java.util.Map;

/** The bar above every page for which one must be signed in. */
public class MainLayout extends Div implements RouterLayout, AfterNavigationObserver {
    private final Map<String, Anchor> sections = new LinkedHashMap<>();
    private final Main content = new Main();

    private final Jobs jobs;
    private final Anchor waiting = new Anchor(Links.TO_APPROVE);

    MainLayout(SignIn signIn, Jobs jobs) {
        this.jobs = jobs;
        Actor actor = Visitor.actor();
        Nav nav = new Nav(link(Links.CASES, "Cases"), link(Links.JOBS, "Jobs"), link(Links.STUDIES, "Studies"));
        if (actor.has(Role.ADMINISTRATOR)) {
            nav.add(link(Links.ADMIN, "Administration"));
        }
        nav.add(new Anchor(Links.MANUAL + "/operators", "Manual"), waiting);
        nav.setAriaLabel("Main");
        Anchor home = new Anchor(Links.CASES, "Gridstep");
        home.setClassName("brand");
        Button theme = iconButton(
                VaadinIcon.ADJUST,
                "Switch between light and dark",
                () -> UI.getCurrent().getPage().executeJs("dispatchEvent(new Event('theme-toggle'))"));
        Button leave = iconButton(VaadinIcon.SIGN_OUT, "Sign out", () -> {
            Visitor.signedIn().ifPresent(signIn::signOut);
            UI.getCurrent().getPage().setLocation(Links.LOGIN);
            VaadinSession.getCurrent().close();
        });
        Anchor account = link(Links.ACCOUNT, actor.displayName());
        account.setTitle("Your account");
        setClassName("frame");
        add(new Header(home, nav, box("row", account, theme, leave)), content);
    }

    @Override
    public void showRouterLayoutContent(HasElement page) {
        content.getElement().appendChild(page.getElement());
    }

    @Override
    public void afterNavigation(AfterNavigationEvent event) {
        long count = Visitor.signedIn().map(jobs::countWaiting).orElse(0L);
        waiting.removeAll();
        waiting.add(badge(Tone.NOTICE, Words.count(count, "plan", "plans") + " to approve"));
        waiting.setVisible(count > 0);
        String first = event.getLocation().getFirstSegment();
        sections.forEach((address, link) -> link.getElement()
                .setAttribute(
                        "aria-current", address.equals(first.isEmpty() ? Links.CASES : first) ? "page" : "false"));
    }

    private Anchor link(String address, String name) {
        Anchor link = new Anchor(address, name);
        sections.put(address, link);
        return link;
    }
}
