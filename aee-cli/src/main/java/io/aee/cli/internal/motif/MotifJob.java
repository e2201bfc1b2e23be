package io.aee.cli.internal.motif;

import io.aee.core.internal.files.Job;
import io.aee.motif.internal.search.MotifSearch;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** A search as a job that can be checkpointed. */
record MotifJob(MotifSearch search, FastaFile file, Subject subject) implements Job<MotifFindings> {
    /** A checkpoint's state: the length and bytes of standard input, if that was read, and then the search. */
    static final class Saved {
        private final byte[] input;
        private final byte[] search;

        private Saved(byte[] input, byte[] search) {
            this.input = input;
            this.search = search;
        }

        static Saved read(byte[] state) {
            int end = Integer.BYTES + ByteBuffer.wrap(state).getInt();
            return new Saved(
                    Arrays.copyOfRange(state, Integer.BYTES, end), Arrays.copyOfRange(state, end, state.length));
        }

        Optional<FastaFile> standardInput() {
            return input.length == 0 ? Optional.empty() : Optional.of(new FastaFile(FastaFile.STANDARD_INPUT, input));
        }

        byte[] search() {
            return search;
        }
    }

    @Override
    public boolean advance() {
        return search.advance();
    }

    @Override
    public long evaluations() {
        return search.evaluations();
    }

    @Override
    public double progress() {
        return search.progress();
    }

    @Override
    public String phase() {
        return search.isSearching() ? "searching" : "sampling";
    }

    @Override
    public byte[] save() {
        byte[] input = file.unrepeatable();
        byte[] state = search.save();
        return ByteBuffer.allocate(Integer.BYTES + input.length + state.length)
                .putInt(input.length)
                .put(input)
                .put(state)
                .array();
    }

    @Override
    public MotifFindings findings() {
        return new MotifFindings(search.outcome(), subject);
    }

    @Override
    public void close() {
        search.close();
    }
}
