package org.tussle.gui.widgets;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Supplier;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jspecify.annotations.Nullable;
import org.tussle.storage.AtomicFiles;

/** An animated GIF that is being recorded. A thread of its own writes the frames, and it plays at the pace that was seen. */
public final class Film {
    private static final int MAX_FRAMES = 300;
    private static final long MIN_MILLIS = 200;

    /** A pause in the run is cut to this, and the last frame is held for as long. */
    private static final long MAX_MILLIS = 3000;

    private static final int MAX_WAITING = 3;

    /** An image, shown for so long. The last has none. */
    private record Frame(@Nullable BufferedImage image, long millis) {}

    private final BlockingQueue<Frame> frames = new LinkedBlockingQueue<>();
    private final CompletableFuture<Void> written;
    private @Nullable BufferedImage held;
    private long heldSince;
    private double heldTime = Double.NaN;
    private int count;

    public Film(Path path) {
        written = CompletableFuture.runAsync(
                () -> AtomicFiles.write(path, this::write), task -> new Thread(task, "tussle-film").start());
    }

    /** Takes a frame if the run has moved on, and one is due or this is the last. */
    public void offer(double time, boolean last, Supplier<BufferedImage> camera) {
        long now = System.nanoTime() / 1_000_000;
        boolean due = held == null || last || (now - heldSince >= MIN_MILLIS && frames.size() < MAX_WAITING);
        if (time != heldTime && due && !isOver()) {
            if (held != null) {
                frames.add(new Frame(held, Math.min(MAX_MILLIS, now - heldSince)));
            }
            held = camera.get();
            heldSince = now;
            heldTime = time;
            count++;
        }
    }

    public boolean hasMoved() {
        return count > 1;
    }

    /** Whether it is full, or could not be written. */
    public boolean isOver() {
        return count >= MAX_FRAMES || written.isDone();
    }

    /** Waits until the file is whole. */
    public void end() {
        frames.add(new Frame(held, MAX_MILLIS));
        frames.add(new Frame(null, 0));
        try {
            written.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof UncheckedIOException failure ? failure : e;
        }
    }

    private void write(OutputStream out) throws IOException {
        ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            writer.setOutput(stream);
            writer.prepareWriteSequence(null);
            BufferedImage canvas = null;
            for (Frame frame = frames.take(); frame.image() != null; frame = frames.take()) {
                // Every frame has the size of the first, even if a window is resized.
                BufferedImage image = frame.image();
                BufferedImage sized = canvas == null ? image : canvas;
                canvas = Pictures.onWhite(
                        sized.getWidth(), sized.getHeight(), each -> each.drawImage(image, 0, 0, null));
                writer.writeToSequence(new IIOImage(canvas, null, timing(writer, canvas, frame.millis())), null);
                stream.flush();
            }
            writer.endWriteSequence();
        } catch (InterruptedException e) {
            throw new InterruptedIOException("the recording was interrupted");
        } finally {
            writer.dispose();
        }
    }

    private static IIOMetadata timing(ImageWriter writer, BufferedImage image, long millis) throws IOException {
        IIOMetadata metadata = writer.getDefaultImageMetadata(ImageTypeSpecifier.createFromRenderedImage(image), null);
        IIOMetadataNode root = new IIOMetadataNode(metadata.getNativeMetadataFormatName());
        // Given any other size than the image's, the writer drops all of this.
        IIOMetadataNode frame = child(
                root,
                "ImageDescriptor",
                Map.of("imageLeftPosition", 0, "imageTopPosition", 0, "interlaceFlag", "FALSE"));
        frame.setAttribute("imageWidth", Integer.toString(image.getWidth()));
        frame.setAttribute("imageHeight", Integer.toString(image.getHeight()));
        IIOMetadataNode control = child(
                root,
                "GraphicControlExtension",
                Map.of("disposalMethod", "none", "transparentColorIndex", 0, "delayTime", Math.max(2, millis / 10)));
        List.of("userInputFlag", "transparentColorFlag").forEach(flag -> control.setAttribute(flag, "FALSE"));
        // This extension, with a count of 0, is how a GIF asks to loop for ever.
        IIOMetadataNode extensions = child(root, "ApplicationExtensions", Map.of());
        child(extensions, "ApplicationExtension", Map.of("applicationID", "NETSCAPE", "authenticationCode", "2.0"))
                .setUserObject(new byte[] {1, 0, 0});
        // Unlike merging, this drops the default palette, so that the writer fits one to the image.
        metadata.setFromTree(metadata.getNativeMetadataFormatName(), root);
        return metadata;
    }

    private static IIOMetadataNode child(IIOMetadataNode parent, String name, Map<String, Object> attributes) {
        IIOMetadataNode node = new IIOMetadataNode(name);
        attributes.forEach((key, value) -> node.setAttribute(key, value.toString()));
        parent.appendChild(node);
        return node;
    }
}
