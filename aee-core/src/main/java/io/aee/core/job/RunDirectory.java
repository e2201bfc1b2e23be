package io.aee.core.job;

import io.aee.api.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A run's folder, locked for this process until it is closed. */
public final class RunDirectory implements AutoCloseable {
    /** The name of the results. */
    public static final String SUMMARY = "summary.json";

    /** The name of the bulky results that the report draws. */
    public static final String DETAILS = "details.json";

    /** The name of the {@link RunRecord}. */
    public static final String RECORD = "run.json";

    static final String LOCK = ".aee-lock";

    private static final List<String> OWN_FILES =
            List.of(SUMMARY, RECORD, DETAILS, Checkpoints.NEWEST, Checkpoints.PREVIOUS, "draws-1.csv");

    private final Path path;
    private final FolderLock lock;
    private final Checkpoints checkpoints;
    private RunRecord record;

    private RunDirectory(Path path, FolderLock lock, RunRecord record) {
        this.path = path;
        this.lock = lock;
        this.checkpoints = new Checkpoints(path);
        this.record = record;
    }

    /** Refuses a folder that holds a file of an earlier run, or one of the {@code otherFiles} that this run writes. */
    public static void requireUnused(Path path, List<String> otherFiles) {
        if (Files.exists(path) && !Files.isDirectory(path)) {
            throw new BadInputException(path + " is a file, not a folder");
        }
        for (String name : OWN_FILES) {
            if (Files.exists(path.resolve(name))) {
                throw new BadInputException(
                        path + " holds an earlier run (" + name + "): choose another folder, or resume that run");
            }
        }
        for (String name : otherFiles) {
            if (Files.exists(path.resolve(name))) {
                throw new BadInputException(path.resolve(name) + " would be overwritten: choose another folder");
            }
        }
    }

    /** Makes the folder for a new run. */
    public static RunDirectory create(Path path, RunRecord record) {
        requireUnused(path, List.of());
        RunDirectory folder = new RunDirectory(path, lock(path), record);
        try {
            requireUnused(path, List.of());
            folder.record(record);
            NewFiles.forcePathTo(path);
            return folder;
        } catch (RuntimeException e) {
            folder.close();
            throw e;
        }
    }

    /** Opens the folder of an earlier run. */
    public static RunDirectory open(Path path) {
        Path file = path.resolve(RECORD);
        if (!Files.exists(file)) {
            throw new BadInputException(
                    Files.isDirectory(path)
                            ? path + " holds no run: it has no " + RECORD
                            : "there is no folder " + path);
        }
        FolderLock lock = lock(path);
        try {
            return new RunDirectory(path, lock, RunRecord.of(file, Json.read(file)));
        } catch (RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    /** Returns the folder's path. */
    public Path path() {
        return path;
    }

    /** Returns the checkpoints. */
    public Checkpoints checkpoints() {
        return checkpoints;
    }

    /** Returns where the run comes from. */
    public RunRecord record() {
        return record;
    }

    /** Replaces the record. */
    public void record(RunRecord record) {
        try (NewFiles files = new NewFiles(path)) {
            files.json(RECORD, record.around(Map.of()));
            files.commit();
        }
        this.record = record;
    }

    /** Replaces the results. The summary comes last, so that the other files are there by the time it is. */
    public void write(Findings findings) {
        try (NewFiles files = new NewFiles(path)) {
            findings.write(files);
            Map<String, Object> summary = record.around(findings.summary());
            record.platformWarning().ifPresent(warning -> {
                List<Object> warnings = new ArrayList<>(Json.objects(summary.get("warnings")));
                warnings.add(Map.of("code", warning.code(), "message", warning.message(), "severe", warning.severe()));
                summary.put("warnings", warnings);
            });
            files.json(SUMMARY, summary);
            files.commit();
        }
    }

    @Override
    public void close() {
        lock.close();
    }

    private static FolderLock lock(Path path) {
        try {
            if (!Files.isDirectory(path)) {
                Files.createDirectories(path);
            }
            return FolderLock.on(path);
        } catch (IOException e) {
            throw new BadInputException("cannot write to the folder " + path + ": " + Failures.reason(e), e);
        }
    }
}
