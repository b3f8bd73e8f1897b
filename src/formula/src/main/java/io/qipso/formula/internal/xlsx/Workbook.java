package io.qipso.formula.internal.xlsx;

import io.qipso.formula.internal.text.Fault;
import io.qipso.formula.internal.text.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/**
 * One sheet of an .xlsx file as CSV.
 *
 * @param others the names of the other sheets of cells
 * @param hasPoints whether every number that the text holds is known to have a decimal point
 */
public record Workbook(String sheet, List<String> others, String text, boolean hasPoints, List<String> warnings) {
    /** The first system counts a 29 February 1900 that never was, so from March on its day 0 is this one. */
    private static final LocalDate EPOCH = LocalDate.of(1899, 12, 30);

    private static final LocalDate EPOCH_OF_1904 = LocalDate.of(1904, 1, 1);

    private record Sheet(String name, String part, boolean isShown) {}

    /** With no name, the first sheet that is on show and has cells. Text in it follows {@code mark}, which may be 0 for unknown. */
    public static Workbook read(Path file, @Nullable String name, char mark) {
        try (ZipFile archive = new ZipFile(file.toFile())) {
            return read(file, new Parts(archive), name, mark);
        } catch (Fault fault) {
            throw new Fault(file + ": " + fault.getMessage());
        } catch (IOException | XMLStreamException | IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new Fault(file + ": cannot be read as an .xlsx workbook ("
                    + TextFiles.printable(String.format("%.200s", e.getMessage())) + "); save it as .xlsx or CSV");
        }
    }

    private static Workbook read(Path file, Parts parts, @Nullable String name, char mark)
            throws IOException, XMLStreamException {
        String main = Parts.find(parts.linksOf(""), "officeDocument", "xl/workbook.xml");
        Map<String, Parts.Link> links = parts.linksOf(main);
        List<Sheet> sheets = new ArrayList<>();
        LocalDate epoch = EPOCH;
        for (Xml xml = parts.open(main); xml.next(); ) {
            Parts.Link link = xml.is("sheet") ? links.get(xml.attribute("id")) : null;
            epoch = (xml.is("workbookPr") && xml.flag("date1904")) ? EPOCH_OF_1904 : epoch;
            if (link != null && !link.type().endsWith("/chartsheet")) {
                sheets.add(new Sheet(
                        Xml.unescape(xml.attribute("name")),
                        link.target(),
                        xml.attribute("state").matches("|visible")));
            }
        }
        String stylePart = Parts.find(links, "styles", "xl/styles.xml");
        List<Display> styles = parts.has(stylePart) ? Display.read(parts.open(stylePart)) : List.of();
        List<String> strings = strings(parts, Parts.find(links, "sharedStrings", "xl/sharedStrings.xml"));
        Set<String> tried = new HashSet<>();
        for (Sheet sheet : sheets) {
            if ((name == null ? sheet.isShown : sheet.name.equalsIgnoreCase(name)) && tried.add(sheet.part)) {
                SheetText cells = new SheetText(strings, styles, epoch, mark == ',').read(parts.open(sheet.part));
                if (cells.hasCommas && mark == 0) {
                    cells = new SheetText(strings, styles, epoch, true).read(parts.open(sheet.part));
                }
                if (name != null || !cells.text.isEmpty()) {
                    return new Workbook(
                            sheet.name,
                            sheets.stream()
                                    .filter(other -> !other.equals(sheet))
                                    .map(Sheet::name)
                                    .toList(),
                            TextFiles.tidy(cells.text.toString()),
                            mark != ',' && !cells.hasCommas,
                            warnings(file, cells));
                }
            }
        }
        throw new Fault("there is no sheet " + (name == null ? "on show that has cells" : TextFiles.shown(name))
                + "; choose with --sheet among "
                + TextFiles.list(sheets.stream()
                        .map(sheet -> TextFiles.shown(sheet.name))
                        .toList()));
    }

    private static List<String> strings(Parts parts, String part) throws IOException, XMLStreamException {
        List<String> strings = new ArrayList<>();
        for (Xml xml = parts.has(part) ? parts.open(part) : null; xml != null && xml.next(); ) {
            if (xml.is("si")) {
                strings.add(xml.runs());
            }
        }
        return strings;
    }

    private static List<String> warnings(Path file, SheetText cells) {
        return cells.hiddenRows == 0
                ? List.of()
                : List.of(file + ": hidden rows are read like any other, and the sheet has " + cells.hiddenRows
                        + ", from row " + cells.firstHiddenRow + "; --lines leaves rows out");
    }
}
