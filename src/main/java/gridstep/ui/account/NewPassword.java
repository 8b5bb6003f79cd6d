package gridstep.ui.account;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.Autocomplete;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.data.value.ValueChangeMode;
import gridstep.grid.InputException;
import java.util.List;

/** A new password, typed twice. */
final class NewPassword extends Div {
    private final PasswordField first = new PasswordField("New password");
    private final PasswordField second = new PasswordField("The same again");

    NewPassword() {
        setClassName("fields");
        first.getElement().setAttribute("name", "password");
        for (PasswordField field : List.of(first, second)) {
            field.setAutocomplete(Autocomplete.NEW_PASSWORD);
            field.setValueChangeMode(ValueChangeMode.EAGER);
            add(field);
        }
    }

    /** @throws InputException if the two differ */
    String value() {
        if (!first.getValue().equals(second.getValue())) {
            throw new InputException("The two passwords differ.");
        }
        return first.getValue();
    }
}
