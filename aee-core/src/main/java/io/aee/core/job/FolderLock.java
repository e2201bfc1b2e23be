package io.aee.core.job;

import io.aee.api.BadInputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps other processes out of a folder. The operating system lifts the lock when its holder dies. */
final class FolderLock implements AutoCloseable {
    /** On POSIX, closing any channel on a file lifts all the process's locks on it, so a second must not be opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;

    private FolderLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    static FolderLock on(Path folder) throws IOException {
        Path file = folder.toRealPath().resolve(RunDirectory.LOCK);
        if (!HELD.add(file)) {
            throw new BadInputException(folder + " is in use by another run in this process");
        }
        FolderLock lock;
        try {
            lock = new FolderLock(file, FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE));
        } catch (IOException e) {
            HELD.remove(file);
            throw e;
        }
        if (lock.heldElsewhere()) {
            lock.close();
            throw new BadInputException(folder + " is in use by another process: wait for it to end, or stop it");
        }
        return lock;
    }

    private boolean heldElsewhere() {
        try {
            return channel.tryLock() == null;
        } catch (IOException unsupported) {
            // Some clusters mount their file systems without locks, and runs must still be possible there.
            return false;
        }
    }

    @Override
    public void close() {
        if (!channel.isOpen()) {
            return;
        }
        try {
            channel.close();
        } catch (IOException e) {
            throw Failures.cannotWrite(file, e);
        } finally {
            HELD.remove(file);
        }
    }
}
