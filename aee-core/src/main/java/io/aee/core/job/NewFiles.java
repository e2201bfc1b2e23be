package io.aee.core.job;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Files that take the place of their earlier versions only when all of them are written. A full disk or a kill thus
 * never leaves half a file. Failures are {@link UncheckedIOException}s that name the file.
 */
public final class NewFiles implements AutoCloseable {
    private final Path folder;
    private final List<String> names = new ArrayList<>();

    /** Writes a file's text. */
    @FunctionalInterface
    public interface Content {
        /** Writes all of it, without closing {@code out}. */
        void writeTo(Writer out) throws IOException;
    }

    /** Starts a set of files in a folder. */
    public NewFiles(Path folder) {
        this.folder = folder;
    }

    /** Adds a file in UTF-8. Its name may lead into a subfolder, which is made if need be. */
    public void text(String name, Content content) {
        names.add(name);
        // If this fails, so does the writing, which says why.
        draft(name).resolveSibling("").toFile().mkdir();
        try (Writer out = new BufferedWriter(
                new OutputStreamWriter(Files.newOutputStream(draft(name)), StandardCharsets.UTF_8))) {
            content.writeTo(out);
        } catch (IOException e) {
            throw Failures.cannotWrite(folder.resolve(name), e);
        }
    }

    /** Adds a JSON file. */
    public void json(String name, Map<String, Object> content) {
        text(name, out -> Json.write(content, out));
    }

    /** Adds a file of these parts, one after the other. */
    void bytes(String name, byte[]... parts) {
        names.add(name);
        try (var out = Files.newOutputStream(draft(name))) {
            for (byte[] part : parts) {
                out.write(part);
            }
        } catch (IOException e) {
            throw Failures.cannotWrite(folder.resolve(name), e);
        }
    }

    /** Waits until the files are on the disk, so that they also outlast a power cut. */
    void force() {
        for (String name : names) {
            try (FileChannel channel = FileChannel.open(draft(name), StandardOpenOption.WRITE)) {
                channel.force(true);
            } catch (IOException e) {
                throw Failures.cannotWrite(folder.resolve(name), e);
            }
        }
    }

    /** Puts the files in place, in the order in which they were added. */
    public void commit() {
        names.forEach(name -> rename(draft(name), folder.resolve(name)));
        names.clear();
    }

    /** Removes whatever was not committed. */
    @Override
    public void close() {
        // A draft that cannot be removed does no harm: the next one replaces it.
        names.forEach(name -> draft(name).toFile().delete());
    }

    static void rename(Path from, Path to) {
        try {
            Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw Failures.cannotWrite(to, e);
        }
    }

    private Path draft(String name) {
        Path file = folder.resolve(name);
        return file.resolveSibling("." + file.getFileName() + ".part");
    }
}
