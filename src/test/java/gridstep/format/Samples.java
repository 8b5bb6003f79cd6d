package gridstep.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import gridstep.grid.Bus;
import gridstep.grid.Grid;
import gridstep.grid.InputException;
import java.util.List;

/** A three-bus case to vary. Its last statement is on line 20, so whatever a test appends starts on line 21. */
final class Samples {
    static final String MATLAB = """
            function mpc = three
            mpc.version = '2';
            mpc.baseMVA = 100;
            mpc.bus = [
              10 3 0 0 0 0 1 1 0 110 1 1.1 0.9;
              20 2 40 10 0 0 1 1 0 110 1 1.1 0.9;
              35 1 60 20 0 5 2 1 0 110 1 1.1 0.9;
            ];
            mpc.gen = [
              10 70 0 50 -50 1.02 100 1 200 0;
              20 30 0 50 -50 1.01 100 1 80 5;
            ];
            mpc.branch = [
              10 20 0.01 0.1 0.02 90 0 0 0 0 1 -30 30;
              20 35 0.02 0.2 0 90 0 0 0.98 2 1 -30 30;
              10 35 0.01 0.1 0 90 0 110 0 0 1 -30 30;
            ];
            mpc.gencost = [
              2 0 0 3 0.01 20 5;
              2 0 0 2 30 0 0];
            """;

    static final String PYTHON = """
            \"""A case.\"""
            from numpy import array
            import numpy as np

            def three():
                '''Three buses; # and ] here are text.'''
                ppc = {"version": '2'}
                ppc["baseMVA"] = 100.0  # MVA
                ppc["bus"] = array([
                    [10, 3, 0, 0, 0, 0, 1, 1, 0, 110, 1, 1.1, 0.9],
                    [20, 2, 40, 10, 0, 0, 1, 1, 0, 110, 1, 1.1, .9],  # a town
                    [35, 1, 6e1, 2 * 10, 0, 5, 2, 1, 0, 110., 1, 1.1, 0.9],
                ])
                ppc['gen'] = np.array([[10, 70, 0, 50, -50, 1.02, 100, 1, 200, 0],
                                       (20, 30, 0, 50, -50, 1.01, 100, True, 80, 5)], dtype=np.float64)
                ppc["branch"] = array([
                    [10, 20, 0.01, 0.1, 0.02, 90, 0, 0, 0, 0, 1, -30, 30],
                    [20, 35, 0.02, 0.2, 0, 90, 0, 0, 0.98, 2, 1, -30, 30],
                    [10, 35, 0.01, 0.1, 0, 90, 0, 110, 0, 0, 1, -30, 30]])
                ppc["gencost"] = [[2, 0, 0, 3, 0.01, 20, 5], [2, 0, 0, 2, 30, 0]]
                return ppc

            if __name__ == "__main__":
                ppc = three()
            """;

    private Samples() {}

    static CaseFile read(String text) {
        return CaseReader.read("case.m", text.getBytes(UTF_8));
    }

    static Grid grid(String text) {
        return read(text).grid();
    }

    static List<Double> loads(String text) {
        return grid(text).buses().stream().map(Bus::loadMw).toList();
    }

    /** The message of the refusal, which must come. */
    static String refusal(Runnable reading) {
        try {
            reading.run();
        } catch (InputException refusal) {
            return String.valueOf(refusal.getMessage());
        }
        throw new AssertionError("The file was accepted.");
    }

    static String refusal(String text) {
        return refusal(() -> read(text));
    }
}
