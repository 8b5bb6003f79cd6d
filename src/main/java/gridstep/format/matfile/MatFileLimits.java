package gridstep.format.matfile;

import gridstep.format.matlab.ResourceLimits;
import gridstep.grid.InputException;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.InflaterInputStream;

/**
 * Scans a MAT-file's elements without keeping any. The library allocates whatever size an element declares, so the
 * sizes are checked against the limits first.
 */
final class MatFileLimits {
    private static final int HEADER = 128;
    private static final int TAG = 8;
    private static final int ARRAY = 14;
    private static final int COMPRESSED = 15;
    private static final int INT32 = 5;
    private static final int CELL_CLASS = 1;
    private static final int OBJECT_CLASS = 3;
    private static final int MAX_UNPACKED = 96 << 20;
    private static final int MAX_ARRAYS = 500_000;

    private final boolean littleEndian;
    private long unpacked;
    private long arrays;

    private MatFileLimits(boolean littleEndian) {
        this.littleEndian = littleEndian;
    }

    /** @throws IOException if the file is damaged */
    static void check(byte[] content) throws IOException {
        MatFileLimits limits = new MatFileLimits(content[HEADER - 2] == 'I');
        DataInputStream file = new DataInputStream(new ByteArrayInputStream(content, HEADER, content.length - HEADER));
        while (file.available() >= TAG) {
            int type = limits.word(file);
            long size = Integer.toUnsignedLong(limits.word(file));
            if (type == COMPRESSED) {
                InputStream packed = new ByteArrayInputStream(content, content.length - file.available(), (int) size);
                try (DataInputStream inflated =
                        new DataInputStream(new BufferedInputStream(new InflaterInputStream(packed)))) {
                    limits.word(inflated);
                    limits.variable(inflated, Integer.toUnsignedLong(limits.word(inflated)));
                }
                file.skipNBytes(size);
            } else {
                limits.variable(file, size);
            }
        }
    }

    private void variable(DataInputStream stream, long size) throws IOException {
        unpacked += size;
        if (unpacked > MAX_UNPACKED) {
            throw new InputException("the MAT-file unpacks to more than " + (MAX_UNPACKED >> 20)
                    + " MB, which is the limit. Save the case alone.");
        }
        array(stream, size, 1);
    }

    /** An array is a run of elements: its flags, its dimensions, its name, and then data or further arrays. */
    private void array(DataInputStream stream, long size, int depth) throws IOException {
        ResourceLimits.checkNesting(depth);
        countArrays(++arrays);
        int arrayClass = 0;
        long left = size;
        for (int index = 0; left > 0; index++) {
            int type = word(stream);
            int second = word(stream);
            // An element of up to four bytes lies within its tag.
            long length = type >>> 16 == 0 ? Integer.toUnsignedLong(second) : 0;
            long padded = type == ARRAY ? length : (length + TAG - 1) / TAG * TAG;
            left -= TAG + padded;
            if (left < 0 || isMalformed(type)) {
                throw new IOException("An element does not fit where it stands.");
            }
            if (type == ARRAY) {
                array(stream, length, depth + 1);
            } else if (index == 0 && length == TAG) {
                arrayClass = word(stream) & 0xff;
                word(stream);
            } else if (index == 1 && type == INT32 && arrayClass >= CELL_CLASS && arrayClass <= OBJECT_CLASS) {
                members(stream, length / 4);
                stream.skipNBytes(padded - length / 4 * 4);
            } else {
                stream.skipNBytes(padded);
            }
        }
    }

    /** A tag holds at most four bytes of its own, and never an array. */
    private static boolean isMalformed(int type) {
        return type >>> 16 > 4 || (type != ARRAY && (type & 0xffff) == ARRAY);
    }

    private void members(DataInputStream stream, long dimensions) throws IOException {
        long count = 1;
        for (long i = 0; i < dimensions; i++) {
            count *= Integer.toUnsignedLong(word(stream));
            countArrays(count);
        }
    }

    private static void countArrays(long count) {
        if (count > MAX_ARRAYS) {
            throw new InputException("the MAT-file holds more than " + MAX_ARRAYS + " arrays, which is the limit.");
        }
    }

    private int word(DataInputStream stream) throws IOException {
        return littleEndian ? Integer.reverseBytes(stream.readInt()) : stream.readInt();
    }
}
