package org.tussle.gui.widgets;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FilmTest {
    @Test
    void everyFrameHasADelayAndTheFilmLoops(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("a.gif");
        Film film = new Film(file);
        film.offer(0, false, () -> new BufferedImage(30, 20, BufferedImage.TYPE_INT_RGB));
        film.offer(1, true, () -> new BufferedImage(30, 20, BufferedImage.TYPE_INT_RGB));
        film.end();
        assertThat(Files.readString(file, StandardCharsets.ISO_8859_1)).contains("NETSCAPE2.0");
        try (ImageInputStream in = ImageIO.createImageInputStream(file.toFile())) {
            ImageReader reader = ImageIO.getImageReaders(in).next();
            reader.setInput(in);
            IntFunction<Integer> delay = frame -> {
                try {
                    IIOMetadataNode tree =
                            (IIOMetadataNode) reader.getImageMetadata(frame).getAsTree("javax_imageio_gif_image_1.0");
                    return Integer.valueOf(((IIOMetadataNode) tree.getElementsByTagName("GraphicControlExtension")
                                    .item(0))
                            .getAttribute("delayTime"));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            };
            assertThat(delay.apply(0)).isPositive();
            assertThat(delay.apply(1)).isEqualTo(300);
        }
    }
}
