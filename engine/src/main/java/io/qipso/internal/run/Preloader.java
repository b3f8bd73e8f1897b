package io.qipso.internal.run;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Loads every class that a run could reach, and interns their string constants. The JVM would do both later on the
 * run's thread, and allocate: the first when a rare path is taken, the second when C2 is asked for a method.
 */
public final class Preloader {
    private static final String OURS = "io.qipso.";
    private static final Pattern TYPE_IN_DESCRIPTOR = Pattern.compile("[(\\[);A-Z]L([a-z][\\w/$]+);");

    /** The bytes that follow each tag of the constant pool (JVMS 4.4), but for the tag of text. */
    private static final int[] ENTRY_BYTES = {0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2};

    private static final int TEXT = 1;
    private static final int CLASS = 7;
    private static final int STRING = 8;
    private static final Set<String> VISITED = new HashSet<>();

    /** The JVM's table holds strings weakly. */
    private static final Set<String> INTERNED = new HashSet<>();

    private Preloader() {}

    /** Classes that are not ours are read, but neither initialized nor followed. */
    public static synchronized void load(Class<?> root) {
        Class<?> host = root.getNestHost();
        visit(host.getName(), host.getClassLoader());
    }

    private static void visit(String name, @Nullable ClassLoader loader) {
        if (!VISITED.add(name)) {
            return;
        }
        try (InputStream in = Class.forName(name, name.startsWith(OURS), loader)
                .getResourceAsStream("/" + name.replace('.', '/') + ".class")) {
            List<String> types = in == null ? List.of() : readPool(new DataInputStream(new BufferedInputStream(in)));
            if (name.startsWith(OURS)) {
                for (String type : types) {
                    visit(type.replace('/', '.'), loader);
                }
            }
        } catch (IOException | ClassNotFoundException | LinkageError e) {
            // A class that cannot be loaded or read now is one that no run will reach, such as an annotation.
        }
    }

    /** Interns the strings, and returns the classes that are named. */
    private static List<String> readPool(DataInputStream in) throws IOException {
        in.readLong();
        String[] texts = new String[in.readUnsignedShort()];
        int[] uses = new int[texts.length];
        for (int i = 1; i < texts.length; i++) {
            int tag = in.readUnsignedByte();
            if (tag == TEXT) {
                texts[i] = in.readUTF();
            } else if (tag == CLASS || tag == STRING) {
                uses[in.readUnsignedShort()] |= 1 << tag;
            } else if (tag < ENTRY_BYTES.length) {
                in.skipNBytes(ENTRY_BYTES[tag]);
                i += ENTRY_BYTES[tag] == Long.BYTES ? 1 : 0;
            } else {
                return List.of();
            }
        }
        List<String> types = new ArrayList<>();
        for (int i = 1; i < texts.length; i++) {
            if ((uses[i] >> STRING & 1) != 0) {
                INTERNED.add(texts[i].intern());
            } else if ((uses[i] >> CLASS & 1) != 0 && !texts[i].startsWith("[")) {
                types.add(texts[i]);
            } else if (texts[i] != null && texts[i].startsWith("(")) {
                TYPE_IN_DESCRIPTOR
                        .matcher(texts[i].replace(";", ";;"))
                        .results()
                        .forEach(match -> types.add(match.group(1)));
            }
        }
        return types;
    }
}
