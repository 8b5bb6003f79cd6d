package gridstep.format.exchange;

import gridstep.format.CaseFile;
import gridstep.format.Text;
import gridstep.format.csv.GeneratorCosts;
import gridstep.format.iidm.IidmExport;
import gridstep.format.iidm.IidmMapping;
import gridstep.format.iidm.Omissions;
import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.grid.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** A case in one of the exchange formats: its file, or a zip of its files, which may hold a CSV file of costs too. */
public final class ExchangeFile {
    /** Imports take turns, so that together they stay within one {@link HeapBudget}. */
    private static final Object TURN = new Object();

    private final byte[] content;

    private ExchangeFile(byte[] content) {
        this.content = content;
    }

    /** Empty for a file in none of these formats. Any zip passes, and is refused when it is read. */
    public static Optional<ExchangeFile> of(byte[] content) {
        return ZipContents.isZip(content) || ExchangeFormat.of(content).isPresent()
                ? Optional.of(new ExchangeFile(content))
                : Optional.empty();
    }

    public CaseFile read() {
        synchronized (TURN) {
            HeapBudget budget = HeapBudget.ofThisHeap();
            List<ZipContents.Entry> files = files(budget);
            CaseFile read = mapping(files, budget).caseFile();
            Grid grid = read.grid();
            Omissions omissions = new Omissions();
            for (ZipContents.Entry file : files) {
                if (isCosts(file)) {
                    grid = withCosts(grid, file);
                } else if (ExchangeFormat.of(file.content()).isEmpty()) {
                    omissions.add("Files in the zip that are no part of the case are left out", file.name());
                }
            }
            List<String> notices = Stream.concat(read.notices().stream(), omissions.notices().stream())
                    .toList();
            return new CaseFile(grid, notices, read.positions(), Optional.of(this));
        }
    }

    /**
     * Reads the file again, since PowSyBl's model is too large to keep, and lets the function write states of it.
     *
     * @param loaded the case, with any loads of a series
     */
    public <T> T export(Grid loaded, Function<IidmExport, T> writer) {
        synchronized (TURN) {
            HeapBudget budget = HeapBudget.ofThisHeap();
            return writer.apply(new IidmExport(mapping(files(budget), budget), loaded));
        }
    }

    /** A zip of the case with these costs, in place of any that it has. */
    public byte[] withCosts(String caseName, String costsName, byte[] costs) {

        synchronized (TURN) {
            List<ZipContents.Entry> files = new ArrayList<>();
            for (ZipContents.Entry file : files(HeapBudget.ofThisHeap())) {
                if (!isCosts(file)) {
                    files.add(new ZipContents.Entry(file.name().isEmpty() ? caseName : file.name(), file.content()));
                }
            }
            files.add(new ZipContents.Entry(costsName, costs));
            return ZipContents.pack(files);
        }
    }

    private List<ZipContents.Entry> files(HeapBudget budget) {
        return ZipContents.isZip(content)
                ? ZipContents.of(content, budget)
                : List.of(new ZipContents.Entry("", content));
    }

    private static IidmMapping mapping(List<ZipContents.Entry> files, HeapBudget budget) {
        List<ZipContents.Entry> cases = files.stream()
                .filter(file -> ExchangeFormat.of(file.content()).isPresent())
                .toList();
        List<ExchangeFormat> formats = cases.stream()
                .flatMap(file -> ExchangeFormat.of(file.content()).stream())
                .toList();
        if (cases.isEmpty()) {
            throw new InputException(
                    "it is a zip archive or a workbook with no PSS/E, CGMES, UCTE-DEF, XIIDM or IEEE CDF case in it. Unpack the archive first.");
        }
        if (cases.size() > 1 && !formats.stream().allMatch(ExchangeFormat.CGMES::equals)) {
            throw new InputException("it holds several cases, "
                    + Words.some(cases.stream().map(ZipContents.Entry::name).toList(), 3) + ". Keep one.");
        }
        return ExchangeReader.read(formats.get(0), cases, budget);
    }

    private static boolean isCosts(ZipContents.Entry file) {
        byte[] head = Arrays.copyOf(file.content(), Math.min(file.content().length, 1 << 14));
        return ExchangeFormat.of(head).isEmpty() && GeneratorCosts.recognises(Text.decode(head));
    }

    private static Grid withCosts(Grid grid, ZipContents.Entry file) {
        try {
            return GeneratorCosts.applied(Text.decode(file.content()), grid);
        } catch (InputException refusal) {
            throw refusal.in(file.name());
        }
    }
}
