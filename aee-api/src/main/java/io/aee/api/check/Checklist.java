package io.aee.api.check;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Runs checks one after another, and collects their findings. */
final class Checklist {
    private static final long SEED = 20_130_101;

    private final String subject;
    private final List<Finding> findings = new ArrayList<>();

    /** A check, which returns what it has tried or throws an {@link Objection}. */
    @FunctionalInterface
    interface Check {
        String run() throws IOException;
    }

    Checklist(String subject) {
        this.subject = subject;
    }

    /** Returns a generator that always gives the same numbers. */
    static RandomGenerator seeded() {
        return new SplittableRandom(SEED);
    }

    /** Runs a check, and returns whether it passed. */
    boolean run(String name, Check check) {
        try {
            findings.add(new Finding(name, Finding.Status.PASSED, check.run()));
            return true;
        } catch (Objection objection) {
            findings.add(objection.toFinding(name));
        } catch (IOException | RuntimeException | LinkageError | StackOverflowError | AssertionError thrown) {
            findings.add(new Finding(name, Finding.Status.FAILED, describe(thrown)));
        }
        return false;
    }

    /** Returns what was thrown, and the first place outside the JDK that it came through. */
    static String describe(Throwable thrown) {
        String place = Arrays.stream(thrown.getStackTrace())
                .filter(frame -> !frame.getClassName().matches("(java|jdk)\\..*"))
                .findFirst()
                .map(frame -> " at " + frame)
                .orElse("");
        return "threw " + thrown.toString().replaceAll("\\s+", " ") + place;
    }

    Report report() {
        return new Report(subject, findings);
    }
}
