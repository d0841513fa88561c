package org.tussle.storage;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.UUID;

/** Writes files so that, whatever happens, each is there whole or not at all. */
public final class AtomicFiles {
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    public interface Text {
        void writeTo(Writer out) throws IOException;
    }

    private AtomicFiles() {}

    public static void write(Path path, Content content) {
        Path draft = path.resolveSibling("." + UUID.randomUUID() + ".part");
        try {
            try (FileChannel file = FileChannel.open(draft, CREATE_NEW, WRITE)) {
                OutputStream out = new BufferedOutputStream(Channels.newOutputStream(file), 1 << 16);
                content.writeTo(out);
                out.flush();
                file.force(false);
                Files.move(draft, path, ATOMIC_MOVE, REPLACE_EXISTING);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(about(path, e));
        }
    }

    /** Users know the file that they named, and not its draft. */
    private static IOException about(Path path, IOException failure) {
        if (!(failure instanceof FileSystemException named)) {
            return failure;
        }
        String reason = failure instanceof NoSuchFileException
                ? "its folder does not exist"
                : failure instanceof AccessDeniedException ? "no permission to write it" : named.getReason();
        return new IOException(path + ": " + reason, failure);
    }

    public static void writeText(Path path, Text text) {
        write(path, out -> {
            Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), 1 << 16);
            text.writeTo(writer);
            writer.flush();
        });
    }

    public static void writeString(Path path, String text) {
        writeText(path, out -> out.write(text));
    }
}
