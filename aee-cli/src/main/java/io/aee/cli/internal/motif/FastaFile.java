package io.aee.cli.internal.motif;

import io.aee.api.BadInputException;
import io.aee.motif.internal.dna.Fasta;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** The bytes of a FASTA file, or of standard input. */
final class FastaFile {
    static final Path STANDARD_INPUT = Path.of("-");

    private final Path path;
    private final byte[] content;

    FastaFile(Path path, byte[] content) {
        this.path = path;
        this.content = content;
    }

    static FastaFile read(Path path) {
        if (Files.isDirectory(path)) {
            throw new BadInputException(path + " is a folder, not a FASTA file");
        }
        try {
            if (path.equals(STANDARD_INPUT)) {
                return new FastaFile(path, Fasta.bytesOf(System.in, name(path)));
            }
            try (InputStream in = Files.newInputStream(path)) {
                return new FastaFile(path, Fasta.bytesOf(in, name(path)));
            }
        } catch (NoSuchFileException e) {
            throw new BadInputException("there is no file " + path, e);
        } catch (AccessDeniedException e) {
            throw new BadInputException("cannot read " + path + ": permission denied", e);
        } catch (IOException e) {
            throw new BadInputException("cannot read " + name(path) + ": " + e.getMessage(), e);
        }
    }

    Fasta parse(int shortestSite) {
        return Fasta.parse(content, name(path), shortestSite);
    }

    /** Returns the bytes that a checkpoint must hold because they cannot be read again: none, for a file. */
    byte[] unrepeatable() {
        return path.equals(STANDARD_INPUT) ? content : new byte[0];
    }

    private static String name(Path path) {
        return path.equals(STANDARD_INPUT) ? "standard input" : path.toString();
    }
}
