package io.aee.core.job;

import java.nio.ByteBuffer;
import java.util.Map;

/** A job that counts, for tests of what surrounds a job. */
final class CountingJob implements Job<CountingJob.Count> {
    private final long end;
    long count;

    record Count(long count) implements Findings {
        @Override
        public Map<String, Object> summary() {
            return Map.of("count", count);
        }

        @Override
        public void write(NewFiles files) {
            files.text("count.txt", out -> out.write(Long.toString(count)));
        }
    }

    CountingJob(long end) {
        this.end = end;
    }

    @Override
    public boolean advance() {
        return ++count < end;
    }

    @Override
    public long evaluations() {
        return count;
    }

    @Override
    public double progress() {
        return (double) count / end;
    }

    @Override
    public String phase() {
        return "counting";
    }

    @Override
    public byte[] save() {
        return ByteBuffer.allocate(Long.BYTES).putLong(count).array();
    }

    @Override
    public Count findings() {
        return new Count(count);
    }

    @Override
    public void close() {}
}
