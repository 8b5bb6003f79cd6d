package gridstep.solver.scip;

import com.google.ortools.Loader;
import com.sun.jna.Callback;
import com.sun.jna.Function;
import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.util.Map;

/**
 * SCIP 10's C API; each method is the function of that name after {@code SCIP}. The library is the one that OR-Tools loads,
 * whose own wrapper reports no progress.
 */
final class ScipLibrary {
    static final int OKAY = 1;
    static final double INFINITY = 1e20;

    static final int INTEGER = 1;
    static final int CONTINUOUS = 3;

    static final int STATUS_OPTIMAL = 1;
    static final int STATUS_INFEASIBLE = 2;
    static final int STATUS_UNBOUNDED = 3;
    static final int STATUS_GAP_LIMIT = 25;

    static final int STAGE_SOLVING = 9;

    /** NODEFOCUSED, LPSOLVED and BESTSOLFOUND. Other events also fire while the tree is being freed. */
    static final long SEARCH_EVENTS = 0x80000L | 0x4000000L | 0x10000000L;

    private static final Function CREATE_ROW;

    static {
        Loader.loadNativeLibraries();
        String file =
                Platform.isWindows() ? "libscip.dll" : Platform.isMac() ? "libscip.10.0.dylib" : "libscip.so.10.0";
        FunctionMapper prefixed = (library, method) -> "SCIP" + method.getName();
        NativeLibrary scip = NativeLibrary.getInstance(file, Map.of(Library.OPTION_FUNCTION_MAPPER, prefixed));
        Native.register(ScipLibrary.class, scip);
        CREATE_ROW = scip.getFunction("SCIPcreateConsBasicLinear");
    }

    private ScipLibrary() {}

    /** Called on the solving thread. */
    interface Listener extends Callback {
        int invoke(Pointer scip, Pointer handler, Pointer event, Pointer data);
    }

    static native int create(PointerByReference scip);

    static native int free(PointerByReference scip);

    static native int includeDefaultPlugins(Pointer scip);

    static native void setMessagehdlrQuiet(Pointer scip, int quiet);

    static native int setBoolParam(Pointer scip, String name, int value);

    static native int setRealParam(Pointer scip, String name, double value);

    static native int createProbBasic(Pointer scip, String name);

    static native int createVarBasic(
            Pointer scip, PointerByReference variable, String name, double lower, double upper, double cost, int type);

    static native int addVar(Pointer scip, Pointer variable);

    static native int releaseVar(Pointer scip, PointerByReference variable);

    static int createConsBasicLinear(
            Pointer scip, PointerByReference row, long[] variables, double[] weights, double lower, double upper) {
        return CREATE_ROW.invokeInt(new Object[] {scip, row, "", variables.length, variables, weights, lower, upper});
    }

    static native int addCons(Pointer scip, Pointer row);

    static native int releaseCons(Pointer scip, PointerByReference row);

    static native int addOrigObjoffset(Pointer scip, double offset);

    static native int setObjlimit(Pointer scip, double cutoff);

    static native int createPartialSol(Pointer scip, PointerByReference solution, Pointer heuristic);

    static native int setSolVal(Pointer scip, Pointer solution, Pointer variable, double value);

    static native int addSolFree(Pointer scip, PointerByReference solution, int[] stored);

    static native int includeEventhdlrBasic(
            Pointer scip, PointerByReference handler, String name, String description, Listener listener, Pointer data);

    static native int transformProb(Pointer scip);

    static native int catchEvent(Pointer scip, long events, Pointer handler, Pointer data, Pointer position);

    static native int solve(Pointer scip);

    static native int interruptSolve(Pointer scip);

    static native int getStage(Pointer scip);

    static native int getStatus(Pointer scip);

    static native double getDualbound(Pointer scip);

    static native Pointer getBestSol(Pointer scip);

    static native double getSolOrigObj(Pointer scip, Pointer solution);

    static native int getSolVals(Pointer scip, Pointer solution, int count, long[] variables, double[] values);
}
