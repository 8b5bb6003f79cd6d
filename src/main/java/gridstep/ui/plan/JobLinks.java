package gridstep.ui.plan;

import static gridstep.ui.widget.Blocks.fileLink;

import com.vaadin.flow.component.html.Anchor;
import gridstep.report.Download;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * What a result's page leads to.
 *
 * @param files the address of the job's downloads, up to their names
 * @param change the address of the form with the job's settings
 * @param run starts a further job; absent if the user may not, and then neither the form nor the return is offered
 * @param planReturn starts the job that puts back what this one took out
 */
public record JobLinks(String files, String change, Optional<Consumer<FollowUp>> run, Runnable planReturn) {

    Anchor download(Download file) {
        Anchor link = fileLink(files + file.fileName(), "Download as CSV");
        link.setClassName("download");
        return link;
    }
}
