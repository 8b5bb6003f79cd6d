package gridstep.ui;

import static org.assertj.core.api.Assertions.assertThat;

import com.deque.html.axecore.playwright.AxeBuilder;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import gridstep.task.Field;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;

/** One user at a browser. It notes every console error, and every request to another host. */
public final class Visit {
    /** The name of a request's field, or of a task or a model, that is no English word. */
    public static final Pattern CODE = Pattern.compile(Stream.concat(
                    Field.all().stream().map(Field::name).filter(name -> name.matches(".*[A-Z].*")),
                    Stream.of("movedMw", "ott", "lpac", "distflow"))
            .collect(Collectors.joining("|", "\\b(", ")\\b")));

    static final double PATIENCE_MILLIS = 60_000;

    private static final String SETTLED = """
            () => document.querySelector('h1') && !document.querySelector('[aria-busy=true], [opening], [closing]')
                && Object.values(window.Vaadin.Flow.clients).every(client => !client.isActive())""";
    private static final String TEXT = """
            main => [...main.querySelectorAll('*')].flatMap(one => [...one.childNodes])
                .filter(node => node.nodeType === Node.TEXT_NODE).map(node => node.data).join(' ')""";
    private static final String MIDDLE = """
            (canvas, id) => {
              const part = canvas._cyreg.cy.getElementById(id);
              const middle = part.isNode() ? part.renderedPosition() : part.renderedMidpoint();
              const box = canvas.getBoundingClientRect();
              return [box.x + middle.x, box.y + middle.y];
            }""";

    private final Page page;
    private final List<String> faults = new ArrayList<>();

    public Visit(BrowserContext profile, String origin) {
        page = profile.newPage();
        page.setDefaultTimeout(PATIENCE_MILLIS);
        page.onPageError(faults::add);
        page.onConsoleMessage(message -> {
            if (message.type().equals("error")) {
                faults.add(message.text());
            }
        });
        profile.onRequest(request -> {
            if (!request.url().startsWith(origin) && !request.url().matches("(?s)(data|blob):.*")) {
                faults.add("A request to " + request.url());
            }
        });
    }

    public Page page() {
        return page;
    }

    public Visit open(String address) {
        page.navigate(address);
        return settle();
    }

    /** By keyboard, from the sign-in page. */
    Visit signIn(String name, String password) {
        field("Name").fill(name);
        field("Password").fill(password);
        page.keyboard().press("Enter");
        return this;
    }

    /** Waits until the server has answered and the drawing is painted. */
    public Visit settle() {
        page.waitForFunction(SETTLED);
        return this;
    }

    public Locator find(String selector) {
        return page.locator(selector);
    }

    public Locator find(String selector, String text) {
        return page.locator(selector, new Page.LocatorOptions().setHasText(text));
    }

    /** A name is a regular expression for the start of what a screen reader says. */
    public Locator button(String name) {
        return role(AriaRole.BUTTON, name);
    }

    public Locator link(String name) {
        return role(AriaRole.LINK, name);
    }

    public Locator role(AriaRole role, String name) {
        return page.getByRole(role, new Page.GetByRoleOptions().setName(Pattern.compile("^" + name)));
    }

    public Locator field(String label) {
        return page.getByLabel(label, new Page.GetByLabelOptions().setExact(true))
                .and(find("input, textarea"));
    }

    void upload(String name, String content) {
        upload(find("body"), name, content);
    }

    void upload(Locator within, String name, String content) {
        within.locator("input[type=file]")
                .first()
                .setInputFiles(new FilePayload(name, "text/plain", content.getBytes(StandardCharsets.UTF_8)));
    }

    byte[] download(Locator link) {
        Download download = page.waitForDownload(link::click);
        try {
            return Files.readAllBytes(download.path());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void hoverBranch(int row) {
        hover("branch" + (row - 1), 0, 0);
    }

    void dragBus(int row, int right, int down) {
        hover("bus" + (row - 1), 0, 0);
        page.mouse().down();
        hover("bus" + (row - 1), right, down);
        page.mouse().up();
    }

    void clickBus(int row) {
        hover("bus" + (row - 1), 0, 0);
        page.mouse().down();
        page.mouse().up();
    }

    /** The label of a bus on the canvas. */
    String drawnBus(int row) {
        return (String) settle().find("gridstep-network .canvas")
                .evaluate("(canvas, id) => canvas._cyreg.cy.getElementById(id).style('label')", "bus" + (row - 1));
    }

    /** The text of the page, that of its hidden tabs and folds included, names no field of a request. */
    void assertPlainWords() {
        assertThat((String) settle().find("main").evaluate(TEXT)).doesNotContainPattern(CODE);
    }

    void clickBranch(int row) {
        hoverBranch(row);
        page.mouse().down();
        page.mouse().up();
    }

    /** The canvas is restyled some frames after the page around it, so what is asserted of it must be waited for. */
    static void eventually(ThrowingRunnable assertion) {
        Awaitility.await()
                .pollInSameThread()
                .atMost(Duration.ofMillis((long) PATIENCE_MILLIS))
                .untilAsserted(assertion);
    }

    /** What the canvas shows of a branch: its kind of line, then its label. */
    String drawn(int row) {
        return (String) settle().find("gridstep-network .canvas")
                .evaluate(
                        "(canvas, id) => { const edge = canvas._cyreg.cy.getElementById(id); return edge.style('line-style') + ' ' + edge.style('label'); }",
                        "branch" + (row - 1));
    }

    /** axe-core finds nothing serious, and the page needs no sideways scrolling. */
    public void assertAccessible() {
        settle();
        assertThat(new AxeBuilder(page)
                        .analyze().getViolations().stream()
                                .filter(rule -> Set.of("serious", "critical").contains(rule.getImpact()))
                                .map(rule -> rule.getId() + ": "
                                        + rule.getNodes().get(0).getHtml()
                                        + rule.getNodes().get(0).getFailureSummary()))
                .isEmpty();
        assertThat(find("main").evaluate("main => main.scrollWidth <= main.clientWidth"))
                .isEqualTo(true);
    }

    public List<String> faults() {
        return faults;
    }

    private void hover(String part, int right, int down) {
        List<?> at = (List<?>) settle().find("gridstep-network .canvas").evaluate(MIDDLE, part);
        page.mouse().move(((Number) at.get(0)).doubleValue() + right, ((Number) at.get(1)).doubleValue() + down);
    }
}
