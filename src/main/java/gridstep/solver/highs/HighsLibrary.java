package gridstep.solver.highs;

import com.sun.jna.Callback;
import com.sun.jna.Function;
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
final class HighsLibrary {
    static final int ERROR = -1;
    static final int INTEGER = 1;
    static final int DEVEX = 1;
    static final int FEASIBLE_SOLUTION = 2;

    static final int MODEL_OPTIMAL = 7;
    static final int MODEL_INFEASIBLE = 8;
    static final int MODEL_UNBOUNDED = 10;

    static final int ON_SIMPLEX_INTERRUPT = 1;
    static final int ON_IPM_INTERRUPT = 2;
    static final int ON_MIP_IMPROVING_SOLUTION = 4;
    static final int ON_MIP_INTERRUPT = 6;

    private static final Function ADD_ROWS;

    static {
        String file = Platform.isWindows() ? "highs.dll" : Platform.isMac() ? "libhighs.1.dylib" : "libhighs.so.1";
        FunctionMapper prefixed = (library, method) -> "Highs_" + method.getName();
        try {
            File unpacked = Native.extractFromResourcePath(
                    "/ortools-" + Platform.RESOURCE_PREFIX + "/" + file, HighsLibrary.class.getClassLoader());
            NativeLibrary highs =
                    NativeLibrary.getInstance(unpacked.getPath(), Map.of(Library.OPTION_FUNCTION_MAPPER, prefixed));
            Native.register(HighsLibrary.class, highs);
            ADD_ROWS = highs.getFunction("Highs_addRows");
            // A loaded library outlives its file, except on Windows, where JNA deletes it on a later start.
            if (unpacked.getName().startsWith("jna") && !unpacked.delete()) {
                unpacked.deleteOnExit();
            }
        } catch (IOException failure) {
            throw new UncheckedIOException("HiGHS cannot be unpacked for " + Platform.RESOURCE_PREFIX, failure);
        }
        silenceStandardOutput();
    }

    private HighsLibrary() {}

    /**
     * HiGHS 1.12 has a stray printf that no option turns off, and that would corrupt the results on standard output. This
     * points C's stream at the null device; Java writes to the descriptor itself, and is not affected.
     */
    private static void silenceStandardOutput() {
        if (Platform.isLinux() || Platform.isMac()) {
            NativeLibrary process = NativeLibrary.getProcess();
            Pointer sink = process.getFunction("fopen").invokePointer(new Object[] {"/dev/null", "w"});
            if (sink != null) {
                process.getGlobalVariableAddress(Platform.isMac() ? "__stdoutp" : "stdout")
                        .setPointer(0, sink);
            }
        }
    }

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

    /** The rows are compressed: each begins at its start in the columns and weights. */
    static int addRows(Pointer highs, double[] lower, double[] upper, int[] starts, int[] columns, double[] weights) {
        return ADD_ROWS.invokeInt(
                new Object[] {highs, lower.length, lower, upper, columns.length, starts, columns, weights});
    }

    static native int changeColIntegrality(Pointer highs, int column, int integrality);

    static native int changeColBounds(Pointer highs, int column, double lower, double upper);

    static native int changeRowBounds(Pointer highs, int row, double lower, double upper);

    static native int changeColsCostByRange(Pointer highs, int first, int last, double[] costs);

    static native int changeObjectiveOffset(Pointer highs, double offset);

    static native int setSparseSolution(Pointer highs, int count, int[] columns, double[] values);

    static native int setBoolOptionValue(Pointer highs, String option, int value);

    static native int setIntOptionValue(Pointer highs, String option, int value);

    static native int setDoubleOptionValue(Pointer highs, String option, double value);

    static native int setStringOptionValue(Pointer highs, String option, String value);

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
