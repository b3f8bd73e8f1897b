package io.qipso.formula.internal.xlsx;

import io.qipso.formula.internal.text.Fault;
import io.qipso.formula.internal.text.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;

/** The parts in a workbook's archive, and the links between them. */
final class Parts {
    record Link(String type, String target) {}

    private final ZipFile archive;
    private final Map<String, ZipEntry> entries = new HashMap<>();

    /** Counts what it unpacks to, since the sizes that an archive states may be false. */
    Parts(ZipFile archive) throws IOException {
        this.archive = archive;
        long left = Limits.DATA_BYTES;
        for (ZipEntry entry : Collections.list(archive.entries())) {
            entries.put(key(entry.getName()), entry);
            try (InputStream in = archive.getInputStream(entry)) {
                left -= entry.getSize() > left ? entry.getSize() : in.skip(left + 1);
            }
            requireRoom(left);
        }
    }

    static void requireRoom(long bytesLeft) {
        if (bytesLeft < 0) {
            throw new Fault("unpacked, the workbook is larger than the limit of " + (Limits.DATA_BYTES >> 20) + " MiB");
        }
    }

    /** Names know no case, and some writers use backslashes. */
    private static String key(String name) {
        List<String> steps = new ArrayList<>();
        for (String step : name.toLowerCase(Locale.ROOT).replace("%20", " ").split("[/\\\\]", -1)) {
            if (step.equals("..") && !steps.isEmpty()) {
                steps.remove(steps.size() - 1);
            } else if (!step.isEmpty() && !step.equals(".")) {
                steps.add(step);
            }
        }
        return String.join("/", steps);
    }

    boolean has(String name) {
        return entries.containsKey(key(name));
    }

    /** Closing the archive closes it. */
    Xml open(String name) throws IOException, XMLStreamException {
        ZipEntry entry = entries.get(key(name));
        if (entry == null) {
            throw new IOException("it has no part " + name);
        }
        return new Xml(archive.getInputStream(entry));
    }

    /** By their ids. The empty name stands for the archive itself. */
    Map<String, Link> linksOf(String name) throws IOException, XMLStreamException {
        String folder = name.substring(0, name.lastIndexOf('/') + 1);
        String list = folder + "_rels/" + name.substring(folder.length()) + ".rels";
        Map<String, Link> links = new HashMap<>();
        for (Xml xml = has(list) ? open(list) : null; xml != null && xml.next(); ) {
            String target = xml.attribute("Target");
            links.put(
                    xml.attribute("Id"),
                    new Link(xml.attribute("Type"), key(target.startsWith("/") ? target : folder + target)));
        }
        return links;
    }

    static String find(Map<String, Link> links, String kind, String usualName) {
        return links.values().stream()
                .filter(link -> link.type().endsWith("/" + kind))
                .map(Link::target)
                .findFirst()
                .orElse(usualName);
    }
}
