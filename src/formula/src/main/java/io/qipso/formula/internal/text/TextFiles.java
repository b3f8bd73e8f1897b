package io.qipso.formula.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads text as people save it. Formulas and data both come through here. */
public final class TextFiles {
    private static final int SNIFFED_BYTES = 512;
    private static final int LONGEST_SHOWN = 40;
    private static final int LONGEST_LIST = 12;

    private TextFiles() {}

    /** {@code declared} applies if the file has no byte-order mark. */
    public static String read(Path file, int maxBytes, @Nullable Charset declared) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            if (Files.size(file) > maxBytes) {
                throw tooLarge(file, maxBytes);
            }
            bytes = in.readNBytes(maxBytes + 1);
        } catch (NoSuchFileException e) {
            throw new Fault(file + ": no such file");
        } catch (IOException e) {
            throw new Fault(file + ": cannot be read: "
                    + (e instanceof AccessDeniedException ? "permission denied" : e.getMessage()));
        }
        if (bytes.length > maxBytes) {
            throw tooLarge(file, maxBytes);
        }
        String text = decode(file, bytes, declared);
        if (text.indexOf(0) >= 0) {
            throw new Fault(file + ": this is not a text file; save a workbook or document as plain text or CSV");
        }
        return tidy(text);
    }

    private static Fault tooLarge(Path file, int maxBytes) {
        return new Fault(file + ": the file is larger than the limit of " + (maxBytes >> 20) + " MiB");
    }

    public static String tidy(String text) {
        String lines = text.replace("\uFEFF", "");
        // A search for one character is far quicker than one for two, and a long file seldom has either.
        lines = lines.indexOf('\r') < 0 ? lines : lines.replace("\r\n", "\n").replace('\r', '\n');
        // DOS tools end a file with Ctrl-Z.
        return Normalizer.normalize(
                lines.endsWith("\u001A") ? lines.substring(0, lines.length() - 1) : lines, Normalizer.Form.NFC);
    }

    private static String decode(Path file, byte[] bytes, @Nullable Charset declared) {
        Charset marked = marked(bytes);
        Charset known = marked != null ? marked : declared != null ? declared : unmarkedUtf16(bytes);
        Charset charset = known == null ? StandardCharsets.UTF_8 : known;
        // Most files are plain ASCII, and a decoder would hold twice their size again.
        String quick = charset.equals(StandardCharsets.UTF_8) ? new String(bytes, charset) : "\uFFFD";
        if (quick.indexOf('\uFFFD') < 0) {
            return quick;
        }
        try {
            return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            if (known != null) {
                throw new Fault(file + ": the text is not valid " + charset.name());
            }
            // Digits and operators are the same in every code page, so a wrong guess can only garble a name.
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    private static @Nullable Charset marked(byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (start.equals("fffe0000") || start.equals("0000feff")) {
            return Charset.forName("UTF-32");
        }
        if (start.startsWith("fffe") || start.startsWith("feff")) {
            return StandardCharsets.UTF_16;
        }
        return start.startsWith("efbbbf") ? StandardCharsets.UTF_8 : null;
    }

    /** In UTF-16, every other byte of mostly Latin text is zero. */
    private static @Nullable Charset unmarkedUtf16(byte[] bytes) {
        int[] zeros = new int[2];
        int length = Math.min(bytes.length, SNIFFED_BYTES);
        for (int i = 0; i < length; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) * 4 <= length) {
            return null;
        }
        return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }

    /** Text made safe to show on a terminal: no control or direction-changing characters. */
    public static String printable(String text) {
        return text.replaceAll("\\s", " ").replaceAll("[\\p{Cc}\\p{Cf}]", "?");
    }

    /** Where the line that holds {@code offset} ends, before its line break. */
    public static int lineEnd(String text, int offset) {
        int end = text.indexOf('\n', offset);
        return end < 0 ? text.length() : end;
    }

    /** In quotes, short, and safe on a terminal. */
    public static String shown(String cell) {
        return "'" + printable(cell.length() > LONGEST_SHOWN ? cell.substring(0, LONGEST_SHOWN) + "..." : cell) + "'";
    }

    public static String list(List<String> items) {
        return String.join(", ", items.subList(0, Math.min(items.size(), LONGEST_LIST)))
                + (items.size() > LONGEST_LIST ? " and " + (items.size() - LONGEST_LIST) + " more" : "");
    }
}
