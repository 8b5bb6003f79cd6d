package gridstep.ui.library;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.fileLink;
import static gridstep.ui.widget.Blocks.hint;
import static gridstep.ui.widget.Blocks.iconButton;
import static gridstep.ui.widget.Blocks.section;
import static gridstep.ui.widget.Blocks.words;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.icon.VaadinIcon;
import gridstep.library.CaseView;
import gridstep.library.FileView;
import gridstep.library.Uploads;
import gridstep.report.Phrases;
import gridstep.ui.Visitor;
import gridstep.ui.widget.FileDrop;
import gridstep.ui.widget.Prompt;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** A case's versions, series and coordinates. */
final class CaseFilesPanel extends Div {
    private static final int CHECKSUM_DIGITS = 12;

    private final CaseView view;
    private final Uploads uploads;
    private final Runnable changed;

    CaseFilesPanel(CaseView view, boolean imported, Uploads uploads, Runnable changed) {
        this.view = view;
        this.uploads = uploads;
        this.changed = changed;
        setClassName("stack");
        add(
                section(
                        "Versions",
                        hint("New jobs use the newest. Each earlier job keeps the one that it ran on."),
                        list(view.versions(), false),
                        drop(
                                "Upload a new version",
                                (name, content) -> uploads.addVersion(Visitor.actor(), view.id(), name, content))),
                section(
                        "Series",
                        hint("A CSV file with a row for each scenario: time, scale, pd:BUS, qd:BUS, pmax:ROW."),
                        list(view.series(), true),
                        drop(
                                "Upload a series",
                                (name, content) -> uploads.addSeries(Visitor.actor(), view.id(), name, content))),
                section(
                        "Coordinates",
                        hint(
                                "A CSV file of bus,x,y or bus,longitude,latitude. Without it, Gridstep lays the grid out."),
                        list(Stream.ofNullable(view.coordinates()).toList(), true),
                        drop(
                                "Upload coordinates",
                                (name, content) -> uploads.setCoordinates(Visitor.actor(), view.id(), name, content))));
        if (imported) {
            addComponentAtIndex(
                    1,
                    section(
                            "Costs",
                            hint(
                                    "A CSV file of generator,linear, and optionally quadratic and constant. It makes a new version."),
                            drop(
                                    "Upload costs",
                                    (name, content) -> uploads.setCosts(Visitor.actor(), view.id(), name, content))));
        }
    }

    private Component list(List<FileView> files, boolean removable) {
        Div list = box("actions");
        for (FileView file : files) {
            String lead = removable
                    ? (file.steps() > 0 ? file.steps() + " steps · " : "")
                    : "Version " + file.number() + " · ";
            Span facts = words(
                    "remark",
                    lead + Phrases.time(file.uploadedAt()) + " · "
                            + file.sha256().substring(0, CHECKSUM_DIGITS));
            facts.setTitle("SHA-256 " + file.sha256());
            Div row = box(
                    "row spread",
                    box("cell", fileLink("api/cases/" + view.id() + "/files/" + file.id(), file.name()), facts));
            if (removable && view.editable()) {
                row.add(iconButton(VaadinIcon.TRASH, "Remove " + file.name(), () -> confirmRemoval(file)));
            }
            list.add(row);
        }
        return list;
    }

    private void confirmRemoval(FileView file) {
        new Prompt("Remove the file?", new Paragraph(file.name() + " is taken off the case.")).ask("Remove", () -> {
            uploads.remove(Visitor.actor(), view.id(), file.id());
            changed.run();
        });
    }

    private Component drop(String action, BiConsumer<String, byte[]> take) {
        FileDrop drop = new FileDrop(action, uploads.maxBytes(), take.andThen((name, content) -> changed.run()));
        drop.setVisible(view.editable());
        return drop;
    }
}
