package org.tussle.storage;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.tussle.support.Io;

/**
 * Keeps two commands out of one folder, and lets different shards in. It uses the operating system's locks, which go away
 * with a process that is killed. On a file system without them, each holder has a {@link Lease}.
 */
final class FolderLock implements Closeable {
    /** Nobody is alone for more than a moment, so a turn that is this old was left by a killed process. */
    private static final Duration ABANDONED = Duration.ofSeconds(20);

    private static final long MILLIS_BETWEEN_TRIES = 20;

    /** As {@link FileChannel#tryLock(long, long, boolean)}. */
    interface Locks {
        @Nullable
        FileLock tryLock(FileChannel file, long from, long length, boolean shared) throws IOException;
    }

    private final Path folder;
    private final Locks locks;
    private final FileChannel file;
    private @Nullable Lease lease;

    FolderLock(Path folder, Locks locks) throws IOException {
        this.folder = folder;
        this.locks = locks;
        file = FileChannel.open(folder.resolve("lock"), CREATE, WRITE);
    }

    /** Waits for a turn. Making a directory is atomic between machines, even where locks are only local or missing. */
    void alone(Io.Action action) throws IOException {
        Path turn = folder.resolve("turn");
        while (!take(turn)) {
            try {
                Thread.sleep(MILLIS_BETWEEN_TRIES);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("the wait for " + folder + " was interrupted");
            }
        }
        try {
            action.run();
        } finally {
            Files.deleteIfExists(turn);
        }
    }

    /** Takes a shard's part of the folder, or with null all of it, unless another has it. Call it {@link #alone}. */
    boolean hold(@Nullable Shard shard) throws IOException {
        try {
            return locks.tryLock(
                            file, shard == null ? 1 : 1L + shard.index(), shard == null ? Integer.MAX_VALUE : 1, false)
                    != null;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return false;
        } catch (IOException noLocks) {
            lease = Lease.take(folder, shard).orElse(null);
            return lease != null;
        }
    }

    @Override
    public void close() throws IOException {
        try (file) {
            if (lease != null) {
                lease.close();
            }
        }
    }

    private static boolean take(Path turn) throws IOException {
        try {
            Files.createDirectory(turn);
            return true;
        } catch (FileAlreadyExistsException taken) {
            try {
                if (Duration.between(Files.getLastModifiedTime(turn).toInstant(), Instant.now())
                                .abs()
                                .compareTo(ABANDONED)
                        > 0) {
                    Files.deleteIfExists(turn);
                }
            } catch (NoSuchFileException over) {
                // Its owner has just finished.
            }
            return false;
        }
    }
}
