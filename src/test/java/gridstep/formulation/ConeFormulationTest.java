package gridstep.formulation;

import static org.assertj.core.api.Assertions.assertThat;

import gridstep.flow.ac.Admittance;
import gridstep.grid.Branch;
import gridstep.grid.Bus;
import gridstep.grid.GridBuilder;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.solver.Linear;
import gridstep.solver.MipOptions;
import gridstep.solver.Program;
import gridstep.solver.Solution;
import gridstep.solver.Solver;
import gridstep.task.request.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The states are drawn first, and the loads and limits made to suit them, so that any branch data has an AC solution. */
class ConeFormulationTest {
    private static final int BUSES = 4;
    private static final int BRANCHES = 7;
    private static final double NONE = Double.POSITIVE_INFINITY;

    @Test
    void everyAcStateInsideTheLimitsIsASolution() {
        for (int seed = 0; seed < 40; seed++) {
            Drawn state = new Drawn(seed);
            for (int kind = 0; kind < 3; kind++) {
                Enforcement enforcement = new Enforcement(state.limits(), seed % 4 == 0 ? 0.1 : 0);
                assertThat(state.solve(kind, enforcement))
                        .as("seed %d, kind %d", seed, kind)
                        .isEqualTo(Solution.Status.OPTIMAL);
            }
        }
    }

    @Test
    void aStateBeyondARatingOrAnAngleLimitIsNone() {
        for (int seed = 0; seed < 12; seed++) {
            Drawn state = new Drawn(seed);
            if (seed % 2 == 0) {
                state.ratings[0] = 0.99 * state.loading(0);
            } else {
                state.minAngles[0] = state.angle(0) + 0.01;
                state.maxAngles[0] = state.angle(0) + 3;
            }
            assertThat(state.solve(seed % 3, Enforcement.hard(state.limits())))
                    .as("seed %d", seed)
                    .isEqualTo(Solution.Status.INFEASIBLE);
        }
    }

    private static final class Drawn {
        private final Random random;
        private final double[] voltages;
        private final double[] angles;
        private final List<Branch> branches = new ArrayList<>();
        private final Topology topology = Topology.withOpen(BRANCHES - 1);
        private final double[] ratings = new double[BRANCHES];
        private final double[] minAngles = new double[BRANCHES];
        private final double[] maxAngles = new double[BRANCHES];
        private final Network network;

        Drawn(int seed) {
            random = new Random(seed * 7919L);
            voltages = random.doubles(BUSES, 0.9, 1.1).toArray();
            angles = random.doubles(BUSES, -3, 3).toArray();
            for (int index = 0; index < BRANCHES; index++) {
                int one = 1 + index % (BUSES - 1);
                int other = random.nextInt(one);
                branches.add(random.nextBoolean() ? branch(one, other) : branch(other, one));
                ratings[index] = loading(index) + room(1);
                minAngles[index] = angle(index) - room(3);
                maxAngles[index] = angle(index) + room(3);
            }
            GridBuilder grid = new GridBuilder();
            IntStream.range(0, BUSES).forEach(bus -> grid.bus(bus(bus)));
            branches.forEach(grid::branch);
            network = new Network(
                    grid.generator(1, 0, 100, 10).generator(2, 0, 100, 10).build());
        }

        Limits limits() {
            return new Limits(
                    ratings,
                    minAngles,
                    maxAngles,
                    Arrays.stream(voltages)
                            .map(voltage -> voltage - Math.min(room(0.1), 1))
                            .toArray(),
                    Arrays.stream(voltages)
                            .map(voltage -> voltage + Math.min(room(0.1), 1))
                            .toArray());
        }

        /** With the flows and the setpoints held at the state's. */
        Solution.Status solve(int kind, Enforcement enforcement) {
            Statuses statuses = NetworkFormulationTest.statuses(kind, network, topology);
            Program program = statuses.program;
            Generation generation = Generation.variable(program, network, Model.AC, enforcement.limits());
            NetworkFormulation state = new ConeFormulation(statuses, generation, enforcement);
            for (int index = 0; index < BRANCHES; index++) {
                hold(program, state.activeFrom(index), power(index, true)[0]);
                hold(program, state.reactiveFrom(index), power(index, true)[1]);
                hold(program, state.activeTo(index), power(index, false)[0]);
                hold(program, state.reactiveTo(index), power(index, false)[1]);
            }
            Arrays.stream(network.references()).forEach(bus -> hold(program, generation.voltage(bus), voltages[bus]));
            return Solver.HIGHS
                    .solve(program, MipOptions.DEFAULT, Budget.unlimited())
                    .status();
        }

        double angle(int index) {
            return angles[branches.get(index).from()]
                    - angles[branches.get(index).to()];
        }

        double loading(int index) {
            double[] from = power(index, true);
            double[] to = power(index, false);
            return Math.max(Math.hypot(from[0], from[1]), Math.hypot(to[0], to[1]));
        }

        private static void hold(Program program, Linear quantity, double value) {
            program.between(value - 1e-5, quantity, value + 1e-5);
        }

        /** The distance to a limit: nearly none, some, or no limit at all. */
        private double room(double most) {
            return new double[] {1e-4, 1e-4, random.nextDouble(most), random.nextDouble(most), NONE}[random.nextInt(5)];
        }

        private Branch branch(int from, int to) {
            double r = random.nextDouble(-0.1, 0.2);
            double x = random.nextDouble(0.1, 0.5) * (random.nextInt(4) == 0 ? -1 : 1);
            double tap = random.nextDouble(0.8, 1.2);
            double shift = random.nextDouble(-180, 180);
            return new Branch(from, to, r, x, random.nextDouble(-0.2, 0.5), 0, 0, 0, tap, shift, true, 0, 0);
        }

        /** The first two are reference buses, whose generators give 50 MW. */
        private Bus bus(int bus) {
            double shuntMw = random.nextDouble(-5, 5);
            double shuntMvar = random.nextDouble(-20, 20);
            double mw = (bus < 2 ? 50 : 0) - shuntMw * voltages[bus] * voltages[bus];
            double mvar = shuntMvar * voltages[bus] * voltages[bus];
            for (int index = 0; index < BRANCHES; index++) {
                Branch branch = branches.get(index);
                if (branch.from() == bus || branch.to() == bus) {
                    mw -= 100 * power(index, branch.from() == bus)[0];
                    mvar -= 100 * power(index, branch.from() == bus)[1];
                }
            }
            Bus.Type type = bus < 2 ? Bus.Type.REFERENCE : Bus.Type.LOAD;
            return new Bus(
                    bus + 1, type, mw, mvar, shuntMw, shuntMvar, 1, 1, Math.toDegrees(angles[bus]), 110, 0.9, 1.1, "");
        }

        /** P and Q into one end, from the admittance matrix. */
        private double[] power(int index, boolean atFrom) {
            if (topology.isOpen(index)) {
                return new double[2];
            }
            Branch branch = branches.get(index);
            Admittance y = Admittance.of(branch, atFrom);
            double own = Math.pow(voltages[atFrom ? branch.from() : branch.to()], 2);
            double product = voltages[branch.from()] * voltages[branch.to()];
            double cos = product * Math.cos(angle(index));
            double sin = product * Math.sin(angle(index)) * (atFrom ? 1 : -1);
            return new double[] {y.ownG() * own + y.g() * cos + y.b() * sin, -y.ownB() * own - y.b() * cos + y.g() * sin
            };
        }
    }
}
