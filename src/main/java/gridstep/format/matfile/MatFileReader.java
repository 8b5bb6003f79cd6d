package gridstep.format.matfile;

import gridstep.format.matlab.Matrix;
import gridstep.format.matlab.ResourceLimits;
import gridstep.format.matlab.Value;
import gridstep.grid.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** Reads the variables of a MAT-file of version 5 to 7, as far as a case needs them. */
public final class MatFileReader {
    public static final String SAVE_AGAIN =
            "Load it in MATLAB or Octave, and save it again with save('case.mat', 'mpc', '-v7').";

    private static final Value NOT_READ = new Value.Unknown(0, "it is not read");

    private final ResourceLimits resources = new ResourceLimits();

    private final Predicate<String> wanted;

    private MatFileReader(Predicate<String> wanted) {
        this.wanted = wanted;
    }

    /** A MAT-file starts with 116 bytes of text, an offset, a version, and two letters that show the byte order. */
    public static boolean recognises(byte[] content) {
        String mark = content.length < 128 ? "" : new String(content, 126, 2, StandardCharsets.ISO_8859_1);
        return (mark.equals("IM") && content[124] == 0) || (mark.equals("MI") && content[125] == 0);
    }

    /** @param wanted the names of the variables and fields whose values are read */
    public static Map<String, Value> variables(byte[] content, Predicate<String> wanted) {
        try {
            MatFileLimits.check(content);
            MatFile file = Mat5.newReader(Sources.wrap(content))
                    .setBufferAllocator(new HeapBuffers())
                    .disableSubsystemProcessing()
                    .readMat();
            return new MatFileReader(wanted).variables(file);
        } catch (InputException refusal) {
            throw refusal;
        } catch (IOException | RuntimeException damage) {
            // The library reports a damaged file by whichever exception its parser runs into.
            throw new InputException("the MAT-file is damaged or cut short. " + SAVE_AGAIN, damage);
        }
    }

    private Map<String, Value> variables(MatFile file) {
        Map<String, Value> variables = new HashMap<>();
        for (MatFile.Entry entry : file.getEntries()) {
            if (entry.getValue() instanceof Struct struct && struct.getNumElements() == 1) {
                variables.put(
                        entry.getName(),
                        Value.Struct.of(struct.getFieldNames().stream()
                                .collect(Collectors.toMap(name -> name, name -> field(name, struct.get(name))))));
            } else if (wanted.test(entry.getName())) {
                variables.put(entry.getName(), value(entry.getValue()));
            }
        }
        return variables;
    }

    private Value field(String name, Array array) {
        return wanted.test(name) || array.getNumElements() == 0 ? value(array) : NOT_READ;
    }

    private Value value(Array array) {
        if (array instanceof Char text) {
            ResourceLimits.checkSize(text.getNumRows(), Math.max(8, text.getNumCols()));
            List<Value> rows = IntStream.range(0, text.getNumRows())
                    .<Value>mapToObj(row -> new Value.Chars(text.getRow(row)))
                    .toList();
            return rows.size() == 1 ? rows.get(0) : Value.Cell.of(rows, 1);
        }
        if (array instanceof Cell cell) {
            return Value.Cell.of(
                    IntStream.range(0, cell.getNumElements())
                            .mapToObj(i -> value(cell.get(i)))
                            .toList(),
                    1);
        }
        if (array instanceof us.hebi.matlab.mat.types.Matrix numbers && numbers.getNumDimensions() == 2) {
            return matrix(numbers);
        }
        return new Value.Unknown(0, "the file holds an array of type " + array.getType() + " that is no plain matrix");
    }

    private Value matrix(us.hebi.matlab.mat.types.Matrix numbers) {
        int columns = numbers.getNumCols();
        ResourceLimits.checkSize(numbers.getNumRows(), columns);
        resources.store((long) numbers.getNumRows() * columns);
        double[] byRow = new double[numbers.getNumRows() * columns];
        for (int i = 0; i < byRow.length; i++) {
            if (numbers.isComplex() && numbers.getImaginaryDouble(i / columns, i % columns) != 0) {
                return new Value.Unknown(0, "the file holds complex numbers");
            }
            byRow[i] = numbers.getDouble(i / columns, i % columns);
        }
        return new Matrix(numbers.getNumRows(), columns, byRow);
    }

    /** The library's own buffers lie outside the heap, and outside its limit. */
    private static final class HeapBuffers implements BufferAllocator {
        @Override
        public ByteBuffer allocate(int bytes) {
            return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {
            // The garbage collector frees it.
        }
    }
}
