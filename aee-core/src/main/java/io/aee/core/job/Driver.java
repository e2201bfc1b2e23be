package io.aee.core.job;

import io.aee.core.SamplingException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Advances a job, and keeps its folder such that the job can be reported on and resumed whenever it is cut short. */
public final class Driver {
    /** The time between checkpoints, unless the user sets it. */
    public static final Duration DEFAULT_INTERVAL = Duration.ofSeconds(30);

    /** The most of the time that checkpoints take. It leaves room under 5% for interim results and the last one. */
    private static final double CHECKPOINT_SHARE = 0.015;

    private static final double RESULTS_SHARE = 0.005;

    /** The first interim results, made by cold code, cost some tenths of a second: too much for a shorter run. */
    private static final Duration SOONEST_RESULTS = Duration.ofSeconds(10);

    private final RunDirectory folder;
    private final Duration interval;
    private final Consumer<String> notices;
    private volatile boolean stopped;
    private volatile @Nullable Job<?> driven;

    /** Prepares to drive a job. Trouble that does not end it, such as a full disk, is told to {@code notices}. */
    public Driver(RunDirectory folder, Duration interval, Consumer<String> notices) {
        this.folder = folder;
        this.interval = interval;
        this.notices = notices;
    }

    /** Asks for a stop, which cuts a long step short. Any thread may call it. */
    public void stop() {
        stopped = true;
        Job<?> job = driven;
        if (job != null) {
            job.interrupt();
        }
    }

    /**
     * Advances a job until it is over or stopped, and saves it. The caller writes the final results. If a step fails,
     * the results before it are written and the exception is passed on.
     *
     * @return whether the job is over
     */
    public boolean drive(Job<?> job, Runnable afterStep) {
        driven = job;
        Chore checkpoints = new Chore(interval, CHECKPOINT_SHARE, System::nanoTime);
        boolean tooSoon = !interval.isZero() && interval.compareTo(SOONEST_RESULTS) < 0;
        Chore results = new Chore(tooSoon ? SOONEST_RESULTS : interval, RESULTS_SHARE, System::nanoTime);
        Runnable save = () ->
                tolerating("no checkpoint was made", () -> folder.checkpoints().write(job));
        Runnable publish = () -> tolerating("the results so far were not written", () -> folder.write(job.findings()));
        if (!Files.exists(folder.path().resolve(RunDirectory.SUMMARY))) {
            publish.run();
        }
        while (!stopped) {
            if (!advance(job, publish)) {
                save.run();
                return true;
            }
            checkpoints.ifDue(save);
            results.ifDue(publish);
            afterStep.run();
        }
        save.run();
        return false;
    }

    private static boolean advance(Job<?> job, Runnable publish) {
        try {
            return job.advance();
        } catch (SamplingException e) {
            publish.run();
            throw e;
        }
    }

    /** Hours of work are not given up over a disk that may have room again by the end. */
    private void tolerating(String consequence, Runnable write) {
        try {
            write.run();
        } catch (UncheckedIOException e) {
            notices.accept(e.getMessage() + "; " + consequence + ", and what was saved before is kept");
        }
    }
}
