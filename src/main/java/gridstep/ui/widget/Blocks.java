package gridstep.ui.widget;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.ListItem;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.html.UnorderedList;
import com.vaadin.flow.component.icon.VaadinIcon;
import gridstep.grid.Words;
import gridstep.report.PlainWords;
import java.util.List;

/** The small pieces of a page. Each takes plain text, so a user's words never become markup. */
public final class Blocks {
    private Blocks() {}

    /** @param look class names from frontend/styles */
    public static Div box(String look, Component... children) {
        Div box = new Div(children);
        box.setClassName(look);
        return box;
    }

    public static Span words(String look, String text) {
        Span span = new Span(text);
        span.setClassName(look);
        return span;
    }

    /** A line of help. */
    public static Paragraph hint(String text) {
        Paragraph hint = new Paragraph(text);
        hint.setClassName("hint");
        return hint;
    }

    public static Span badge(Tone tone, String text) {
        return words("badge " + tone, text);
    }

    /** Something that went wrong, which a screen reader announces. */
    public static Div problem(String text) {
        Div problem = box("problem", new Text(text));
        problem.getElement().setAttribute("role", "alert");
        return problem;
    }

    public static Div section(String title, Component... children) {
        Div section = box("section", new H2(title));
        section.add(children);
        return section;
    }

    /** Sentences that may be the engine's. */
    public static UnorderedList bullets(List<String> items) {
        UnorderedList list = new UnorderedList();
        items.forEach(item -> list.add(new ListItem(Words.capitalised(PlainWords.of(item)))));
        list.setVisible(!items.isEmpty());
        return list;
    }

    /** A labelled number, with a remark beneath it. */
    public static Div figure(String label, String value, String remark) {
        return box("figure", words("label", label), words("value", value), words("remark", remark));
    }

    /** Stands where content would, and says what to do next. */
    public static Div placeholder(String title, String advice, Component... actions) {
        return box("placeholder", new H2(title), new Paragraph(advice), box("row", actions));
    }

    /** A page's title, with what can be done there. */
    public static Div heading(Component title, Component... actions) {
        return box("heading", title, box("row", actions));
    }

    public static Button button(String text, Runnable action) {
        return new Button(text, click -> action.run());
    }

    public static Button primaryButton(String text, Runnable action) {
        Button button = button(text, action);
        button.addThemeVariants(ButtonVariant.LUMO_PRIMARY);
        return button;
    }

    public static Button quietButton(String text, Runnable action) {
        Button button = button(text, action);
        button.addThemeVariants(ButtonVariant.LUMO_TERTIARY_INLINE);
        return button;
    }

    /** @param name what a screen reader and the tooltip call it */
    public static Button iconButton(VaadinIcon icon, String name, Runnable action) {
        Button button = new Button(icon.create(), click -> action.run());
        button.addThemeVariants(ButtonVariant.LUMO_TERTIARY);
        button.setAriaLabel(name);
        button.getElement().setAttribute("title", name);
        return button;
    }

    /** A link that looks like a button. */
    public static Anchor buttonLink(String address, String text) {
        Anchor link = new Anchor(address, text);
        link.setClassName("button");
        return link;
    }

    public static Anchor primaryLink(String address, String text) {
        Anchor link = buttonLink(address, text);
        link.addClassName("primary");
        return link;
    }

    /** One of a row of links, of which one is the page that is shown. */
    public static Anchor segment(String address, String text, boolean current) {
        Anchor link = new Anchor(address, text);
        link.getElement().setAttribute("aria-current", current ? "page" : "false");
        return link;
    }

    /** A link to a file, which leaves the page where it is. */
    public static Anchor fileLink(String address, String text) {
        Anchor link = new Anchor(address, text);
        link.setRouterIgnore(true);
        link.getElement().setAttribute("download", true);
        return link;
    }
}
