package gridstep.task;

import static gridstep.task.Requests.own;
import static gridstep.task.Requests.request;
import static gridstep.task.Requests.run;
import static org.assertj.core.api.Assertions.assertThat;

import gridstep.grid.Branch;
import gridstep.grid.Grid;
import gridstep.grid.GridBuilder;
import gridstep.report.TextReport;
import gridstep.task.mapping.Restrictions;
import gridstep.task.result.Optimum;
import gridstep.task.result.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A result claims only what was proven in its own model, and says within which limits, and of what. */
class ProofTest {
    private static final CaseData MESH = own("teaching6.m");
    private static final String PAPERS =
            "'task':'embedded','model':'ac','method':'direct','partialCheck':'intersection'";

    @Test
    void lpacProvesNothingOfAc() {
        Request request = request("{" + PAPERS + ",'maxChanges':1,'ratingScale':3}");
        Result result = Engine.run(request, MESH);

        assertThat(Engine.run(request.with(Field.MODEL, "lpac"), MESH).status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.optimum().orElseThrow().bound()).isNull();
        assertThat(result.notices()).anyMatch(notice -> notice.contains("the costs are lpac's"));
    }

    @Test
    void whatLpacRulesOutIsUnknownUnderAc() {
        Request request = request("{" + PAPERS + ",'maxChanges':0,'ratingScale':0.05}");

        assertThat(Engine.run(request.with(Field.MODEL, "lpac"), MESH).status()).isEqualTo(Status.INFEASIBLE);
        assertThat(Engine.run(request, MESH).status()).isEqualTo(Status.UNKNOWN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"top", "ott", "embedded"})
    void aLocalOptimumIsNoProofWhileTheRelaxationLeavesAGap(String task) {
        Result result = Engine.run(request("{'task':'" + task + "','model':'ac','maxChanges':1}"), MESH);
        Optimum optimum = result.optimum().orElseThrow();

        assertThat(optimum.bound()).isLessThan(optimum.cost() * 0.999);
        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
    }

    @Test
    void aFailureOfNewtonsMethodIsNoProof() {
        assertThat(run(opposed(20), "{'task':'flow'}").status()).isEqualTo(Status.UNKNOWN);
        Result undecided = run(opposed(20), "{'task':'top','switchable':[]}");
        assertThat(undecided.status()).isEqualTo(Status.UNKNOWN);
        assertThat(undecided.message().orElseThrow())
                .contains("no power flow solution")
                .doesNotContain("time");
        assertThat(run(opposed(2000), "{'task':'top','switchable':[]}").status())
                .isEqualTo(Status.INFEASIBLE);
    }

    /** The two transformers are half a turn apart, which the cone relaxation cannot see, as it has no angles. */
    private static Grid opposed(double loadMw) {
        return new GridBuilder()
                .bus(0)
                .bus(loadMw)
                .branch(new Branch(0, 1, 0.01, 0.1, 0, 0, 0, 0, 1, 180, true, 0, 0))
                .branch(new Branch(0, 1, 0.01, 0.1, 0, 0, 0, 0, 1, 0, true, 0, 0))
                .generator(1, 0, 5000, 1)
                .atDistributionVoltage()
                .build();
    }

    @Test
    void aProofNamesItsLimits() {
        assertThat(printed("{'task':'top'}")).contains("Proven best with at most 4 changes.");
        assertThat(printed("{'task':'top','maxChanges':1,'switchable':[1,2,3],'ratingScale':3}"))
                .contains("Proven best with at most 1 change and 3 switchable branches.");
        Request given = request("{'task':'ott','targetOpen':[1,4],'maxBatches':3}");
        assertThat(Restrictions.proof(given, Engine.run(given, BuiltCases.of(Requests.corridor()))))
                .isEqualTo("proven best with at most 2 extra actions and at most 3 batches");
    }

    @ParameterizedTest
    @CsvSource({"dc, cost", "lpac, cost", "ac, cost", "distflow, losses"})
    void aResultNamesItsObjectiveAndAnOlderOneIsStillTold(String model, String objective) {
        Result result = run(
                new GridBuilder()
                        .bus(0)
                        .bus(50)
                        .branch(new Branch(0, 1, 0.01, 0.1, 0, 0, 0, 0, 0, 0, true, 0, 0))
                        .line(1, 2, 0.1, 10)
                        .generator(1, 50, 200, 10)
                        .build(),
                "{'task':'top','model':'" + model + "'}");
        String stated = "\"objective\":\"" + objective + "\",";
        Optimum older =
                Result.parse(result.toJson().replace(stated, "")).optimum().orElseThrow();

        assertThat(result.toJson()).contains(stated);
        assertThat(older.objective()).isNull();
        assertThat(older.measuresLosses()).isEqualTo(objective.equals("losses"));
    }

    private static String printed(String json) {
        return TextReport.of("case", MESH.grid(), request(json), Engine.run(request(json), MESH));
    }
}
