package gridstep.grid;

/**
 * What a case calls a piece of equipment. Either part is empty if the case gives none.
 *
 * @param id unique among equipment of its kind; a request may give it in place of a row or a bus number
 * @param name for people, and not always unique
 */
public record Label(String id, String name) {
    public static final Label NONE = new Label("", "");

    /** The name or, without one, the identifier. */
    public String text() {
        return name.isEmpty() ? id : name;
    }
}
