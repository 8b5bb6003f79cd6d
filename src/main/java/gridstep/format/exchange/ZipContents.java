package gridstep.format.exchange;

import gridstep.grid.InputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** Unpacks a zip archive in memory, within limits. The sizes that an archive declares are not trusted. */
final class ZipContents {
    static final int MAX_ENTRIES = 500;
    static final int MAX_UNPACKED_BYTES = 512 << 20;
    /** CGMES often has each of its files in a zip of its own, and a case with its costs is one zip more. */
    static final int MAX_DEPTH = 3;

    /** What each unpacked byte takes: itself, and its copy while a buffer grows or its text is decoded. */
    private static final int HEAP_PER_BYTE = 3;

    private static final byte[] SIGNATURE = {'P', 'K', 3, 4};

    private final HeapBudget budget;
    private final List<Entry> files = new ArrayList<>();
    private int entries;
    private long unpacked;

    record Entry(String name, byte[] content) {}

    private ZipContents(HeapBudget budget) {
        this.budget = budget;
    }

    static boolean isZip(byte[] content) {
        return content.length >= SIGNATURE.length
                && Arrays.equals(content, 0, SIGNATURE.length, SIGNATURE, 0, SIGNATURE.length);
    }

    /** Every file in it and in the archives within it, without folders and the hidden files that systems add. */
    static List<Entry> of(byte[] archive, HeapBudget budget) {
        ZipContents contents = new ZipContents(budget);
        try {
            contents.unpack(archive, 1);
        } catch (IOException e) {
            throw new InputException("it is a zip archive that cannot be unpacked: " + e.getMessage() + ".", e);
        }
        return contents.files;
    }

    /** The same files always give the same bytes. */
    static byte[] pack(List<Entry> files) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Entry file : files) {
                ZipEntry entry = new ZipEntry(file.name());
                entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
                zip.putNextEntry(entry);
                zip.write(file.content());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private void unpack(byte[] archive, int depth) throws IOException {
        require(depth <= MAX_DEPTH, "its zip archives are nested more than " + MAX_DEPTH + " deep");
        // Names that are not marked as UTF-8 may be in any code page, and this one decodes every byte.
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive), StandardCharsets.ISO_8859_1)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                entries++;
                require(entries <= MAX_ENTRIES, "it has more than " + MAX_ENTRIES + " entries");
                byte[] content = read(zip);
                String name = entry.getName().substring(entry.getName().lastIndexOf('/') + 1);
                if (isZip(content)) {
                    unpack(content, depth + 1);
                } else if (content.length > 0 && !name.startsWith(".")) {
                    files.add(new Entry(name, content));
                }
            }
        }
    }

    private byte[] read(InputStream entry) throws IOException {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        byte[] buffer = new byte[1 << 16];
        for (int count = entry.read(buffer); count >= 0; count = entry.read(buffer)) {
            unpacked += count;
            require(unpacked <= MAX_UNPACKED_BYTES, "it unpacks to more than " + (MAX_UNPACKED_BYTES >> 20) + " MB");
            budget.spend((long) HEAP_PER_BYTE * count);
            content.write(buffer, 0, count);
        }
        return content.toByteArray();
    }

    private static void require(boolean holds, String excess) {
        if (!holds) {
            throw new InputException(excess + ", which is the limit.");
        }
    }
}
