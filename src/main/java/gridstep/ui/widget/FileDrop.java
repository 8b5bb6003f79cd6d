package gridstep.ui.widget;

import static gridstep.ui.widget.Blocks.problem;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.component.upload.Upload;
import gridstep.grid.InputException;
import java.io.InputStream;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.BiConsumer;

/** A button and drop zone for one file at a time, with room beneath for why it was refused. */
public final class FileDrop extends Div {
    private static final int MEGABYTE = 1 << 20;

    /** @param take gets the file's name and content */
    public FileDrop(String action, int maxBytes, BiConsumer<String, byte[]> take) {
        Div trouble = new Div();
        Upload upload = new Upload();
        // The file arrives in a request of its own. It is taken in the next one of the page's, which knows the user.
        Deque<Runnable> arrived = new ConcurrentLinkedDeque<>();
        upload.setUploadHandler(event -> {
            try (InputStream stream = event.getInputStream()) {
                byte[] content = stream.readAllBytes();
                String name = event.getFileName();
                arrived.add(() -> take.accept(name, content));
            }
        });
        upload.addAllFinishedListener(finished -> {
            upload.clearFileList();
            Runnable next = arrived.poll();
            Attempts.run(
                    next != null
                            ? next
                            : () -> {
                                throw new InputException(
                                        "The file did not arrive. Check the connection, and try again.");
                            },
                    trouble);
        });
        upload.addFileRejectedListener(rejected -> {
            trouble.removeAll();
            trouble.add(problem("Give one file at a time, of at most " + maxBytes / MEGABYTE + " MB."));
        });
        upload.setMaxFiles(1);
        upload.setMaxFileSize(maxBytes);
        upload.setUploadButton(new Button(action, VaadinIcon.UPLOAD_ALT.create()));
        upload.setDropLabel(new Span("or drop it here"));
        upload.setDropLabelIcon(new Span());
        setClassName("drop");
        add(upload, trouble);
    }
}
