package gridstep.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import gridstep.format.InputFiles;
import gridstep.grid.InputException;
import gridstep.study.LocalStudyRunner;
import gridstep.study.Mode;
import gridstep.study.RequestKind;
import gridstep.study.Study;
import gridstep.study.StudyRequest;
import gridstep.study.StudyScenario;
import gridstep.study.StudySettings;
import gridstep.task.CaseData;
import gridstep.task.Field;
import gridstep.task.Request;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The requests of each row: those of the reference sets or, without them, the first transitions of each case's study. */
final class Workloads {
    static final String BLUMSACK = "case118Blumsack.m";
    static final String GERMANY = "scigrid_de.m";
    private static final List<String> MESHED = List.of("pglib_opf_case39_epri.m", BLUMSACK, GERMANY);
    private static final List<String> FEEDERS = List.of("case33bw.m", "ieee123_ties.m", "case533mt_hi.m");

    private final Path cases;
    private final @Nullable Path reference;
    private final int sample;
    private final Map<String, CaseData> read = new HashMap<>();

    /** A reference request, and its line with the answer. */
    record Known(Work work, JsonNode line) {}

    Workloads(Path cases, @Nullable Path reference, int sample) {
        this.cases = cases;
        this.reference = reference;
        this.sample = sample;
    }

    int sample() {
        return sample;
    }

    List<Work> dcTransitions() {
        return pick(
                "ott-dc-extra",
                request -> request.get(Field.PARTIAL_CHECK).equals("intersection"),
                MESHED,
                "dc",
                RequestKind.PLAN);
    }

    List<Work> blumsackTransitions() {
        return pick(
                "ott-dc-extra",
                request -> request.get(Field.CASE).endsWith(BLUMSACK),
                List.of(BLUMSACK),
                "dc",
                RequestKind.PLAN);
    }

    List<Work> lpacTransitions() {
        return pick("ott-lpac", request -> true, MESHED, "lpac", RequestKind.PLAN);
    }

    List<Work> feederTransitions() {
        return pick("ott-distflow", request -> true, FEEDERS, "distflow", RequestKind.PLAN);
    }

    List<Work> embedded() {
        return pick("embedded-dc", request -> true, MESHED, "dc", RequestKind.EMBEDDED);
    }

    List<Known> set(String name) {
        if (reference == null) {
            throw new InputException("it needs the set " + name + "; give its folder with --reference.");
        }
        byte[] content = InputFiles.read(reference.resolve(name + ".jsonl"));
        try (MappingIterator<JsonNode> lines =
                new ObjectMapper().readerFor(JsonNode.class).readValues(content)) {
            return lines.readAll().stream()
                    .map(line -> new Known(
                            work(
                                    line.path("name").asText(),
                                    Request.parse(line.path("request").toString())),
                            line))
                    .toList();
        } catch (IOException malformed) {
            throw new InputException(name + ".jsonl: " + malformed.getMessage(), malformed);
        }
    }

    /** The request's files are looked up by their names alone. */
    Work work(String name, Request request) {
        String caseName = fileName(request.get(Field.CASE));
        Optional<String> seriesName = request.find(Field.SERIES).map(Workloads::fileName);
        CaseData data = read.computeIfAbsent(request.get(Field.CASE) + seriesName, key -> {
            CaseData alone = CaseData.read(caseName, bytes(request.get(Field.CASE)));
            return seriesName
                    .map(series -> alone.withSeries(series, bytes(series)))
                    .orElse(alone);
        });
        return new Work(name, request, data);
    }

    private List<Work> pick(
            String set, Predicate<Request> wanted, List<String> caseNames, String model, RequestKind question) {
        List<Work> all = reference == null
                ? caseNames.stream()
                        .flatMap(name -> studied(name, model, question).stream())
                        .toList()
                : set(set).stream()
                        .map(Known::work)
                        .filter(work -> wanted.test(work.request()))
                        .toList();
        int count = Math.min(sample, all.size());
        return IntStream.range(0, count)
                .mapToObj(i -> all.get((2 * i + 1) * all.size() / (2 * count)))
                .toList();
    }

    private List<Work> studied(String caseName, String model, RequestKind question) {
        StudySettings settings =
                StudySettings.parse("""
                {"case": "%s", "series": "%s", "model": "%s", "maxChanges": 2, "steps": 24, "topSeconds": 2}
                """.formatted(caseName, caseName.replace(".m", ".series.csv"), model));
        CaseData data = work(caseName, settings.request()).data();
        Study study = Study.of(settings, data);
        List<Work> found = new ArrayList<>();
        for (Optional<StudyScenario> next = Optional.of(study.first()); next.isPresent() && found.size() < sample; ) {
            StudyScenario scenario = next.get()
                    .with(
                            StudyRequest.TOP,
                            LocalStudyRunner.engine(data).apply(study.request(next.get(), StudyRequest.TOP)));
            if (scenario.switches()) {
                found.add(new Work(
                        caseName + " step " + scenario.step(),
                        study.request(scenario, question.in(Mode.WITHOUT_AGENTS)),
                        data));
            }
            next = study.after(scenario);
        }
        return found;
    }

    private byte[] bytes(String path) {
        return InputFiles.read(file(path));
    }

    Path file(String path) {
        if (!Files.isDirectory(cases)) {
            throw new InputException(cases + " is not a folder.");
        }
        try (Stream<Path> files = Files.walk(cases, FileVisitOption.FOLLOW_LINKS)) {
            // Releases of a library share their file names, so the one in the named folder comes first.
            return files.filter(file -> file.endsWith(fileName(path)))
                    .min(Comparator.comparing(file -> !file.toAbsolutePath().endsWith(path)))
                    .orElseThrow(() ->
                            new InputException("it needs " + fileName(path) + ", which is not in " + cases + "."));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static String fileName(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }
}
