package gridstep.referee;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import gridstep.task.CaseData;
import gridstep.task.Engine;
import gridstep.task.Request;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A request on a grid. It reaches the engine as text, and its result comes back as text. */
record Trial(Grid grid, Optional<Series> series, JsonNode request) {
    static final ObjectMapper JSON = new ObjectMapper();

    static Trial draw(long seed) {
        Dice dice = new Dice(seed);
        Grid grid = RandomGrid.draw(dice);
        Optional<Series> series = RandomGrid.series(dice, grid);
        return new Trial(
                grid,
                series,
                RandomRequest.draw(dice, series.map(step -> step.applyTo(grid)).orElse(grid), series.isPresent()));
    }

    static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    Question question() {
        return new Question(grid, series, request);
    }

    JsonNode run() {
        CaseData read = CaseData.read("drawn.m", grid.toMatpower().getBytes(UTF_8));
        CaseData data = series.map(
                        step -> read.withSeries("drawn.csv", step.toCsv().getBytes(UTF_8)))
                .orElse(read);
        return parse(Engine.run(Request.parse(request.toString()), data).toJson());
    }

    List<Claim> judge(JsonNode result) {
        Answer answer = new Answer(question(), result);
        return Stream.of(new SafetyClaims(answer).all(), new TargetClaims(answer).all(), PlanClaims.of(answer))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public String toString() {
        return request + "\n" + grid.toMatpower() + series.map(Series::toCsv).orElse("");
    }
}
