package org.tussle.storage;

import java.io.Closeable;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A file that says who is using a folder. Its owner touches it as it works, so one that a killed process leaves lapses. */
final class Lease implements Closeable {
    private static final Duration TERM = Duration.ofMinutes(2);
    private static final Duration BETWEEN_RENEWALS = Duration.ofSeconds(15);
    private static final String PREFIX = "lease-";
    private static final String ALL = PREFIX + "all";

    private final Path file;
    private final Thread renewer = new Thread(this::renew, "tussle-lease");
    private boolean closed;

    private Lease(Path file) {
        this.file = file;
        renewer.setDaemon(true);
    }

    /** Nothing if a live process has all of the folder, or the part that is wanted. */
    static Optional<Lease> take(Path folder, @Nullable Shard shard) throws IOException {
        String name = shard == null ? ALL : PREFIX + shard.index();
        String overlapping = shard == null ? PREFIX + "*" : "{" + name + "," + ALL + "}";
        try (DirectoryStream<Path> rivals = Files.newDirectoryStream(folder, overlapping)) {
            for (Path rival : rivals) {
                if (isLive(rival)) {
                    return Optional.empty();
                }
                Files.deleteIfExists(rival);
            }
        }
        Lease lease = new Lease(Files.writeString(folder.resolve(name), process()));
        lease.renewer.start();
        return Optional.of(lease);
    }

    @Override
    public void close() throws IOException {
        if (!closed) {
            closed = true;
            renewer.interrupt();
            Files.deleteIfExists(file);
        }
    }

    /** On its own machine, an owner that has died is known at once. */
    private static boolean isLive(Path lease) throws IOException {
        try {
            String[] owner = Files.readString(lease).split("@", 2);
            boolean dead = owner.length == 2
                    && process().endsWith("@" + owner[1])
                    && owner[0].matches("[0-9]{1,18}")
                    && ProcessHandle.of(Long.parseLong(owner[0])).isEmpty();
            return !dead
                    && Files.getLastModifiedTime(lease).toInstant().plus(TERM).isAfter(Instant.now());
        } catch (NoSuchFileException givenUp) {
            return false;
        }
    }

    /** The process's number, an at sign and the machine's name. */
    private static String process() {
        return ManagementFactory.getRuntimeMXBean().getName();
    }

    private void renew() {
        while (true) {
            try {
                Thread.sleep(BETWEEN_RENEWALS.toMillis());
                Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
            } catch (InterruptedException over) {
                return;
            } catch (IOException busy) {
                // The next try may get through, well within the term.
            }
        }
    }
}
