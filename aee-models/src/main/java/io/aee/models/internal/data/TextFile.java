package io.aee.models.internal.data;

import io.aee.api.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/** Decodes a text file in whichever encoding it was saved. */
public final class TextFile {
    /** The greatest size in megabytes. The text and its numbers then fit in a heap of 512 MB. */
    static final int MAX_MEGABYTES = 50;

    /** How much of a file's start is searched for the zero bytes of UTF-16. */
    private static final int PROBE_BYTES = 4096;

    /** Byte-order marks; that of UTF-32 begins with that of UTF-16, and so comes first. */
    private static final List<Map.Entry<String, String>> MARKS = List.of(
            Map.entry("fffe0000", "UTF-32LE"),
            Map.entry("0000feff", "UTF-32BE"),
            Map.entry("fffe", "UTF-16LE"),
            Map.entry("feff", "UTF-16BE"));

    private static final Map<String, String> NOT_TEXT = Map.of(
            "504b0304", "is a workbook or a ZIP archive: save the sheet as CSV",
            "d0cf11e0", "is an Excel workbook: save the sheet as CSV",
            "1f8b", "is compressed with gzip: unpack it, or write it from R with write.csv");

    private TextFile() {}

    /** Returns the text, without byte-order marks and with every line ending in a line feed. */
    public static String read(Path file) {
        return read(file, () -> {});
    }

    /** Returns the text likewise, and calls {@code onGuess} if it is not Unicode, so that its code page is a guess. */
    public static String read(Path file, Runnable onGuess) {
        byte[] bytes = bytesOf(file);
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        NOT_TEXT.forEach((magic, advice) -> {
            if (start.startsWith(magic)) {
                throw new BadInputException(file + " " + advice);
            }
        });
        Charset charset = charsetOf(start, bytes);
        if (!charset.name().startsWith("UTF")) {
            onGuess.run();
        }
        String text = new String(bytes, charset);
        if (text.indexOf('\0') >= 0) {
            throw new BadInputException(file + " is not a text file: it holds zero bytes");
        }
        // DOS programs end a file with Ctrl-Z, and text mode on Windows doubles the carriage return.
        return text.replace("\uFEFF", "").replace("\u001A", "").replaceAll("\r\r\n|\r\n?", "\n");
    }

    private static byte[] bytesOf(Path file) {
        try {
            if (Files.size(file) > MAX_MEGABYTES * 1_000_000L) {
                throw new BadInputException(file + " is larger than the limit of " + MAX_MEGABYTES + " MB");
            }
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new BadInputException("cannot read " + file + ": " + e, e);
        }
    }

    private static Charset charsetOf(String start, byte[] bytes) {
        for (Map.Entry<String, String> mark : MARKS) {
            if (start.startsWith(mark.getKey())) {
                return Charset.forName(mark.getValue());
            }
        }
        int probed = Math.min(PROBE_BYTES, bytes.length);
        int[] zeros = new int[2];
        for (int i = 0; i < probed; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) > probed / 4) {
            return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        try {
            StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            return StandardCharsets.UTF_8;
        } catch (CharacterCodingException e) {
            // Digits and separators are the same in every legacy code page, so a wrong guess can only garble names.
            return Charset.forName("windows-1252");
        }
    }
}
