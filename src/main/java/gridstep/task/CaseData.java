package gridstep.task;

import gridstep.format.CaseFile;
import gridstep.format.CaseReader;
import gridstep.format.InputFiles;
import gridstep.format.exchange.ExchangeFile;
import gridstep.grid.Coordinates;
import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.grid.Network;
import gridstep.grid.Series;
import gridstep.grid.Topology;
import gridstep.task.request.Availability;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A case that has been read, with its series if it has one. It is immutable, and can serve many requests. */
public final class CaseData {
    private final Grid grid;
    private final @Nullable Series series;
    private final CaseFile file;

    CaseData(Grid grid, @Nullable Series series, List<String> notices) {
        this(new CaseFile(grid, notices), series);
    }

    private CaseData(CaseFile file, @Nullable Series series) {
        this.file = file;
        this.series = series;
        grid = file.grid();
    }

    /** @throws InputException naming the file, the line and the cause */
    public static CaseData read(String fileName, byte[] content) {
        return new CaseData(CaseReader.read(fileName, content), null);
    }

    /** Reads the files that the request's {@code case} and {@code series} name, relative to a folder. */
    public static CaseData read(Request request, Path folder) {
        Path caseFile = resolve(folder, request.get(Field.CASE));
        CaseData data = read(String.valueOf(caseFile.getFileName()), InputFiles.readCase(caseFile));
        return request.find(Field.SERIES)
                .map(name -> resolve(folder, name))
                .map(file -> data.withSeries(String.valueOf(file.getFileName()), InputFiles.read(file)))
                .orElse(data);
    }

    public CaseData withSeries(String fileName, byte[] content) {
        return withSeries(InputFiles.series(fileName, content));
    }

    public CaseData withSeries(Series other) {
        return new CaseData(file, other.resolvedIn(grid));
    }

    /** The case as it was read. */
    public Grid grid() {
        return grid;
    }

    /** The case at the request's step of the series, with any dead buses that its {@code initialOpen} supplies. */
    public Grid gridFor(Request request) {
        Grid atStep = step(request).map(step -> step.applyTo(grid)).orElse(grid);
        return resolved(request)
                .find(Field.INITIAL_OPEN)
                // Only closing a branch can supply a dead bus.
                .filter(rows -> !rows.containsAll(atStep.topology().openRows()))
                .map(rows -> new Network(atStep)
                        .gridSupplying(Topology.withOpen(rows.stream()
                                .mapToInt(row -> row - 1)
                                .filter(index ->
                                        index >= 0 && index < grid.branches().size())
                                .toArray())))
                .orElse(atStep);
    }

    /** The request with the {@code dispatchMw} that its job uses, which the series may have capped. */
    public Request asUsed(Request given) {
        Request request = resolved(given);
        return request.find(Field.DISPATCH_MW)
                .map(mw -> request.with(Field.DISPATCH_MW, availability(request).capped(mw)))
                .orElse(request);
    }

    public Availability availability(Request request) {
        return new Availability(grid, step(request).map(Series.Step::maxMw).orElse(Map.of()));
    }

    private Optional<Series.Step> step(Request request) {
        if (series == null && request.has(Field.STEP)) {
            throw new InputException("step: it is a row of a series, and the request names no series.");
        }
        if (series != null && request.has(Field.SERIES) && !request.has(Field.STEP)) {
            throw new InputException("series: give the step too, from 1 to " + steps() + ".");
        }
        return Optional.ofNullable(series)
                .flatMap(rows -> request.find(Field.STEP).map(rows::step));
    }

    /** How many scenarios the series has; 0 without one. */
    public int steps() {
        return series == null ? 0 : series.steps().size();
    }

    /** What the reader had to assume. */
    public List<String> notices() {
        return file.notices();
    }

    /** Where the file puts its buses, if it does. */
    public Optional<Coordinates> positions() {
        return file.positions();
    }

    /** The file of an imported case, from which XIIDM and single-line diagrams are made. */
    public Optional<ExchangeFile> source() {
        return file.source();
    }

    /**
     * The request with rows and bus numbers in place of any identifiers.
     *
     * @throws InputException naming the field, if the case has no such equipment
     */
    public Request resolved(Request request) {
        return request.resolvedIn(grid);
    }

    private static Path resolve(Path folder, String name) {
        try {
            return folder.resolve(name);
        } catch (InvalidPathException e) {
            throw new InputException("\"" + name + "\" is not a file name: " + e.getReason() + ".", e);
        }
    }
}
