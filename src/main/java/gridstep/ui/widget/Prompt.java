package gridstep.ui.widget;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.button;
import static gridstep.ui.widget.Blocks.primaryButton;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;

/** A dialog that asks before something is done. A refusal is shown in it, and nothing that was typed is lost. */
public final class Prompt extends Dialog {
    private final Div trouble = new Div();

    public Prompt(String title, Component... content) {
        setHeaderTitle(title);
        Div fields = box("fields prompt", content);
        fields.add(trouble);
        add(fields);
        getFooter().add(button("Close", this::close));
    }

    /** Adds a way to go on, which closes the dialog if it succeeds. */
    public Prompt or(String name, Runnable action) {
        getFooter().add(button(name, () -> attempt(action)));
        return this;
    }

    /** Adds the main way to go on, and opens the dialog. */
    public void ask(String name, Runnable action) {
        getFooter().add(primaryButton(name, () -> attempt(action)));
        open();
    }

    private void attempt(Runnable action) {
        if (Attempts.run(action, trouble)) {
            close();
        }
    }
}
