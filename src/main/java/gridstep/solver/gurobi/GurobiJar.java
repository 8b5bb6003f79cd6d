package gridstep.solver.gurobi;

import gridstep.grid.InputException;
import gridstep.solver.Backend;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Makes models from a Gurobi jar that the user points at. It is proprietary, so it is never on Gridstep's class path. */
public final class GurobiJar {
    public static final String SETTING = "GRIDSTEP_GUROBI_JAR";

    private static final String ADAPTER = GurobiJar.class.getPackageName() + ".JavaApi";
    private static final String ADVICE = " Or choose the solver highs, which is built in.";

    /** A native library belongs to the first class loader that loads it, so each jar keeps its loader. */
    private static final Map<Path, ClassLoader> LOADERS = new ConcurrentHashMap<>();

    private GurobiJar() {}

    /**
     * A new model.
     *
     * @param jar the value of the setting
     * @throws InputException that says what to do, if there is no such jar or no licence
     */
    public static Backend open(@Nullable String jar) {
        if (jar == null || jar.isBlank()) {
            throw new InputException("Gurobi is not set up. Set " + SETTING
                    + " to the path of gurobi.jar, version 12, and start Gridstep again." + ADVICE);
        }
        if (!Files.isRegularFile(Path.of(jar))) {
            throw new InputException(SETTING + " does not name a file. Set it to the path of gurobi.jar." + ADVICE);
        }
        try {
            return LOADERS.computeIfAbsent(Path.of(jar).toAbsolutePath(), Loader::new)
                    .loadClass(ADAPTER + "Backend")
                    .asSubclass(Backend.class)
                    .getConstructor()
                    .newInstance();
        } catch (InvocationTargetException failure) {
            throw failure.getCause() instanceof LinkageError broken
                    ? unusable(broken)
                    : new InputException(
                            "Gurobi did not start: "
                                    + String.valueOf(failure.getCause()).replaceFirst("^[\\w.]+: ", "")
                                    + ". Install a licence with grbgetkey, or set GRB_LICENSE_FILE to its path."
                                    + ADVICE,
                            failure);
        } catch (ReflectiveOperationException | LinkageError failure) {
            throw unusable(failure);
        }
    }

    private static InputException unusable(Throwable cause) {
        return new InputException(
                "The file that " + SETTING + " names is not the jar of Gurobi 12, or its native library is not on the"
                        + " library path (" + cause.getMessage() + ")." + ADVICE,
                cause);
    }

    /** Loads Gurobi from its jar, and the adapter afresh beside it, so that the adapter can see Gurobi's classes. */
    private static final class Loader extends URLClassLoader {
        Loader(Path jar) {
            super(new URL[] {url(jar)}, GurobiJar.class.getClassLoader());
        }

        @Override
        protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (!name.startsWith("com.gurobi.") && !name.startsWith(ADAPTER)) {
                return super.loadClass(name, resolve);
            }
            Class<?> known = findLoadedClass(name);
            if (known != null) {
                return known;
            }
            return name.startsWith(ADAPTER) ? defineAdapter(name) : findClass(name);
        }

        private Class<?> defineAdapter(String name) throws ClassNotFoundException {
            try (InputStream code = getParent().getResourceAsStream(name.replace('.', '/') + ".class")) {
                if (code == null) {
                    throw new ClassNotFoundException(name);
                }
                byte[] bytes = code.readAllBytes();
                return defineClass(name, bytes, 0, bytes.length);
            } catch (IOException failure) {
                throw new ClassNotFoundException(name, failure);
            }
        }

        private static URL url(Path jar) {
            try {
                return jar.toUri().toURL();
            } catch (MalformedURLException failure) {
                throw unusable(failure);
            }
        }
    }
}
