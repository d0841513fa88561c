package org.tussle.scenario;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/** Turns a file's bytes into text, however the editor saved it. */
final class Decoder {
    private Decoder() {}

    /** Tells {@code guessed} if the encoding had to be assumed. */
    static String decode(byte[] bytes, Position file, Consumer<Problem> guessed) {
        Charset charset = charset(bytes);
        String text;
        try {
            text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            if (!charset.equals(StandardCharsets.UTF_8)) {
                throw new InputException(file, "this is not a text file, or it is cut short; save it as UTF-8");
            }
            requireOneEncoding(new String(bytes, StandardCharsets.UTF_8), file);
            text = new String(bytes, Charset.forName("windows-1252"));
            guessed.accept(new Problem(
                    file,
                    "the file is not UTF-8, so it was read as Windows-1252; if letters look wrong, save it as UTF-8"));
        }
        if (text.indexOf('\0') >= 0 || text.startsWith("{\\rtf")) {
            throw new InputException(file, "this is not a plain text file; save the scenario as UTF-8 text");
        }
        return clean(text);
    }

    /** Drops what cannot be seen, and makes every kind of space and line end the plain one. */
    static String clean(String text) {
        return text.replaceAll("[\\uFEFF\\u200B\\u2060\\u00AD]|\\x1A\\s*\\z", "")
                .replaceAll("\\p{Zs}", " ")
                .replaceAll("\\r*\\n|\\r", "\n");
    }

    /** Windows-1252 would garble the letters of a file that is partly UTF-8. */
    private static void requireOneEncoding(String asUtf8, Position file) {
        if (asUtf8.chars().anyMatch(c -> c > 0x7F && c != 0xFFFD)) {
            throw new InputException(
                    new Position(file.file(), asUtf8, 0, 0).atOffset(asUtf8.indexOf(0xFFFD)),
                    "this character is not UTF-8, though others in the file are; retype it, and save the file as UTF-8");
        }
    }

    /** With no byte-order mark, the zero bytes of the first ASCII letters give the encoding away. */
    private static Charset charset(byte[] bytes) {
        if (bytes.length < 4) {
            return StandardCharsets.UTF_8;
        }
        int head = ByteBuffer.wrap(bytes).getInt();
        if (head >>> 16 == 0) {
            return Charset.forName("UTF-32BE");
        }
        if ((head & 0xFFFF) == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (head >>> 16 == 0xFEFF || bytes[0] == 0) {
            return StandardCharsets.UTF_16BE;
        }
        return head >>> 16 == 0xFFFE || bytes[1] == 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
    }
}
