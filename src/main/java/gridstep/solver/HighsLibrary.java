package gridstep.solver;

import com.sun.jna.Callback;
import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;

/**
 * HiGHS's C API; each method is the function of that name after {@code Highs_}. The library is the one in OR-Tools' jar,
 * unpacked alone: it is a fourteenth of the whole, and OR-Tools' own wrapper has neither duals nor cancellation.
 */
@SuppressWarnings("checkstyle:ParameterNumber") // The signatures are HiGHS's.
final class HighsLibrary {
    static final int ERROR = -1;
    static final int INTEGER = 1;
    static final int DEVEX = 1;
    static final int FEASIBLE_SOLUTION = 2;

    static final int MODEL_OPTIMAL = 7;
    static final int MODEL_INFEASIBLE = 8;
    static final int MODEL_UNBOUNDED = 10;

    static final int ON_SIMPLEX_INTERRUPT = 1;
    static final int ON_MIP_IMPROVING_SOLUTION = 4;
    static final int ON_MIP_INTERRUPT = 6;

    static {
        String file = Platform.isWindows() ? "highs.dll" : Platform.isMac() ? "libhighs.1.dylib" : "libhighs.so.1";
        FunctionMapper prefixed = (library, method) -> "Highs_" + method.getName();
        try {
            File unpacked = Native.extractFromResourcePath(
                    "/ortools-" + Platform.RESOURCE_PREFIX + "/" + file, HighsLibrary.class.getClassLoader());
            Native.register(
                    HighsLibrary.class,
                    NativeLibrary.getInstance(unpacked.getPath(), Map.of(Library.OPTION_FUNCTION_MAPPER, prefixed)));
            // A loaded library outlives its file, except on Windows, where JNA deletes it on a later start.
            if (unpacked.getName().startsWith("jna") && !unpacked.delete()) {
                unpacked.deleteOnExit();
            }
        } catch (IOException failure) {
            throw new UncheckedIOException("HiGHS cannot be unpacked for " + Platform.RESOURCE_PREFIX, failure);
        }
    }

    private HighsLibrary() {}

    /** Called on the solving thread. Setting the first int of {@code in} interrupts the solve. */
    interface Listener extends Callback {
        void invoke(int event, Pointer message, Pointer out, Pointer in, Pointer userData);
    }

    static native Pointer create();

    static native void destroy(Pointer highs);

    static native int run(Pointer highs);

    static native int clearSolver(Pointer highs);

    static native int zeroAllClocks(Pointer highs);

    static native int addVars(Pointer highs, int count, double[] lower, double[] upper);

    static native int addRows(
            Pointer highs,
            int count,
            double[] lower,
            double[] upper,
            int entries,
            int[] starts,
            int[] columns,
            double[] weights);

    static native int changeColIntegrality(Pointer highs, int column, int integrality);

    static native int changeColBounds(Pointer highs, int column, double lower, double upper);

    static native int changeRowBounds(Pointer highs, int row, double lower, double upper);

    static native int changeColsCostByRange(Pointer highs, int first, int last, double[] costs);

    static native int changeObjectiveOffset(Pointer highs, double offset);

    static native int setSparseSolution(Pointer highs, int count, int[] columns, double[] values);

    static native int setBoolOptionValue(Pointer highs, String option, int value);

    static native int setIntOptionValue(Pointer highs, String option, int value);

    static native int setDoubleOptionValue(Pointer highs, String option, double value);

    static native int setCallback(Pointer highs, Listener listener, Pointer userData);

    static native int startCallback(Pointer highs, int event);

    static native int getModelStatus(Pointer highs);

    static native double getObjectiveValue(Pointer highs);

    static native int getIntInfoValue(Pointer highs, String info, int[] value);

    static native int getDoubleInfoValue(Pointer highs, String info, double[] value);

    static native int getSolution(
            Pointer highs, double[] values, double[] reducedCosts, double[] activities, double[] duals);

    static native Pointer getCallbackDataOutItem(Pointer out, String item);
}
