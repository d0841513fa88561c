package org.tussle.storage;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.zip.CRC32;
import org.tussle.comparison.Runs;
import org.tussle.engine.Trajectory;
import org.tussle.support.Io;

/**
 * An ensemble's replicates on disk, in order. Each record carries a checksum, so whatever a crash leaves half-written
 * is dropped on opening, and what came before is kept.
 */
public final class Journal implements Runs, Closeable {
    private static final int HEADER = 29;
    private static final long NANOSECONDS_BETWEEN_SYNCS = 2_000_000_000L;

    private final FileChannel file;
    private int count;
    private long length;
    private long lastSync = System.nanoTime();

    private Journal(FileChannel file) throws IOException {
        this.file = file;
        length = read(Integer.MAX_VALUE, (run, replicate) -> count++);
        file.truncate(length);
    }

    /** Opens or creates a journal. */
    public static Journal open(Path path) {
        return Io.get(() -> new Journal(FileChannel.open(path, CREATE, READ, WRITE)));
    }

    /** A journal that is gone once it is closed, or the process is. */
    public static Journal temporary() {
        return Io.get(() -> new Journal(
                FileChannel.open(Files.createTempFile(scratch(), "tussle", ".runs"), READ, WRITE, DELETE_ON_CLOSE)));
    }

    /** Java ignores TMPDIR, with which a cluster gives each job its scratch space. */
    private static Path scratch() {
        String given = System.getenv("TMPDIR");
        String own = System.getProperty("java.io.tmpdir");
        return Path.of(
                given != null && !given.isEmpty() && own.equals("/tmp") && Files.isDirectory(Path.of(given))
                        ? given
                        : own);
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public void forEach(ObjIntConsumer<Trajectory> visitor) {
        if (Io.get(() -> read(count, visitor)) != length) {
            throw new UncheckedIOException(new IOException("the saved replicates were altered while in use"));
        }
    }

    public void append(List<Trajectory> runs) {
        ByteBuffer records = ByteBuffer.allocate(
                runs.stream().mapToInt(run -> 8 + bodyLength(run)).sum());
        for (Trajectory run : runs) {
            int body = records.putInt(bodyLength(run)).position();
            records.putInt(run.columns())
                    .putInt(run.values().length)
                    .putInt(run.places().length)
                    .put((byte) (run.overLimit() ? 1 : 0))
                    .putLong(run.revisions())
                    .putLong(run.events());
            records.asDoubleBuffer().put(run.values()).put(run.places());
            records.position(body + bodyLength(run)).putInt(checksum(records.array(), body, bodyLength(run)));
        }
        for (records.flip(); records.hasRemaining(); ) {
            Io.get(() -> file.write(records, length + records.position()));
        }
        if (System.nanoTime() - lastSync > NANOSECONDS_BETWEEN_SYNCS) {
            Io.run(() -> file.force(false));
            lastSync = System.nanoTime();
        }
        length += records.limit();
        count += runs.size();
    }

    @Override
    public void close() {
        Io.run(file::close);
    }

    /** Returns the length of the whole records that it read. */
    private long read(int most, ObjIntConsumer<Trajectory> visitor) throws IOException {
        DataInputStream in =
                new DataInputStream(new BufferedInputStream(Channels.newInputStream(file.position(0)), 1 << 16));
        long size = file.size();
        long read = 0;
        for (int replicate = 0; replicate < most && size - read >= 8 + HEADER; replicate++) {
            int bodyLength = in.readInt();
            if (bodyLength < HEADER || bodyLength > size - read - 8) {
                break;
            }
            byte[] bytes = new byte[bodyLength];
            in.readFully(bytes);
            if (in.readInt() != checksum(bytes, 0, bodyLength)) {
                break;
            }
            ByteBuffer body = ByteBuffer.wrap(bytes);
            int columns = body.getInt();
            double[] values = new double[body.getInt()];
            double[] places = new double[body.getInt()];
            Trajectory run = new Trajectory(columns, values, body.get() == 1, body.getLong(), body.getLong(), places);
            body.asDoubleBuffer().get(values).get(places);
            visitor.accept(run, replicate);
            read += 8 + bodyLength;
        }
        return read;
    }

    private static int bodyLength(Trajectory run) {
        return HEADER + Double.BYTES * (run.values().length + run.places().length);
    }

    private static int checksum(byte[] bytes, int from, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, from, length);
        return (int) crc.getValue();
    }
}
