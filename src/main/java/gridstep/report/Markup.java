package gridstep.report;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;

/** A piece of HTML. Whatever is not itself a {@code Markup} is escaped on its way in, so that text stays text. */
final class Markup {
    private final String html;

    private Markup(String html) {
        this.html = html;
    }

    /** @param opening the element's name, with any attributes; never a user's text */
    static Markup tag(String opening, Object... children) {
        return new Markup("<" + opening + ">" + all(Arrays.stream(children)) + "</" + opening.split(" ", 2)[0] + ">");
    }

    static Markup all(Stream<?> children) {
        return new Markup(children.map(child ->
                        child instanceof Markup markup ? markup.html : StringEscapeUtils.escapeHtml4(child.toString()))
                .collect(Collectors.joining()));
    }

    @Override
    public String toString() {
        return html;
    }
}
