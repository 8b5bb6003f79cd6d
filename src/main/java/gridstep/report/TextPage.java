package gridstep.report;

import java.util.List;

/** Lines for a terminal, indented and wrapped. Control characters in users' text are shown as spaces. */
final class TextPage {
    private static final int WIDTH = 110;

    private final StringBuilder text = new StringBuilder();

    void heading(String heading) {
        if (!text.isEmpty()) {
            text.append('\n');
        }
        line(0, heading);
    }

    /** A line that is too long goes on further in. */
    void line(int depth, String words) {
        String indent = "  ".repeat(depth);
        String rest = indent + words.replaceAll("[\\p{Cc}\\p{Cf}]", " ");
        int cut = rest.lastIndexOf(' ', WIDTH);
        while (rest.length() > WIDTH && cut > indent.length() + 2) {
            text.append(rest, 0, cut).append('\n');
            rest = indent + "  " + rest.substring(cut + 1);
            cut = rest.lastIndexOf(' ', WIDTH);
        }
        text.append(rest).append('\n');
    }

    /** The first few items, and the number of the others. */
    void items(int depth, List<String> items, int most) {
        items.stream().limit(items.size() == most + 1 ? items.size() : most).forEach(item -> line(depth, "- " + item));
        if (items.size() > most + 1) {
            line(depth, "- and " + (items.size() - most) + " more");
        }
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
