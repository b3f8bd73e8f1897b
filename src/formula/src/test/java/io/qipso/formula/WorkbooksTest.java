package io.qipso.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks from fastexcel and Apache POI, and some whose XML neither would write. */
class WorkbooksTest {
    private static final String HEADER =
            "<row><c t='inlineStr'><is><t>t</t></is></c><c t='inlineStr'><is><t>y</t></is></c></row>";

    @TempDir
    Path folder;

    private static FormulaBuilder reading(Path file) {
        return Formula.fromText("param t param y var a in [0, 1] minimize a").data(file);
    }

    private static void assertRead(FormulaBuilder builder, double... cells) {
        Map<String, double[]> read = builder.build().parameters();
        assertThat(DoubleStream.concat(Arrays.stream(read.get("t")), Arrays.stream(read.get("y")))
                        .toArray())
                .containsExactly(cells);
    }

    private Path byPoi(String format, double[] times, Consumer<XSSFWorkbook> change) throws IOException {
        try (XSSFWorkbook book = new XSSFWorkbook();
                OutputStream out = Files.newOutputStream(folder.resolve("poi.xlsx"))) {
            XSSFSheet sheet = book.createSheet("log");
            XSSFCellStyle style = book.createCellStyle();
            style.setDataFormat(
                    format.matches("[1-9]\\d")
                            ? Short.parseShort(format)
                            : book.createDataFormat().getFormat(format));
            sheet.createRow(0).createCell(0).setCellValue("t");
            sheet.getRow(0).createCell(1).setCellValue("y");
            for (int i = 0; i < times.length; i++) {
                XSSFRow row = sheet.createRow(i + 1);
                row.createCell(0).setCellValue(times[i]);
                row.getCell(0).setCellStyle(style);
                row.createCell(1).setCellValue(7 + i);
            }
            change.accept(book);
            book.write(out);
        }
        return folder.resolve("poi.xlsx");
    }

    private Path byFastexcel(String format, double[] times) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(out, "test", "1.0")) {
            Worksheet sheet = book.newWorksheet("log");
            sheet.value(0, 0, "t");
            sheet.value(0, 1, "y");
            for (int i = 0; i < times.length; i++) {
                sheet.value(i + 1, 0, times[i]);
                sheet.style(i + 1, 0).format(format).set();
                sheet.value(i + 1, 1, 7 + i);
            }
        }
        return Files.write(folder.resolve("fastexcel.xlsx"), out.toByteArray());
    }

    private Path withSheet(String xml) throws IOException {
        Map<String, String> parts = Map.of(
                "xl/workbook.xml",
                "<w:workbook xmlns:w='http://purl.oclc.org/ooxml/spreadsheetml/main' xmlns:r='r'><w:sheet name='a' r:id='1'/></w:workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='1' Target='/xl/A.xml'/></Relationships>",
                "xl/a.xml",
                xml);
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(folder.resolve("raw.xlsx")))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                out.putNextEntry(new ZipEntry(part.getKey()));
                out.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return folder.resolve("raw.xlsx");
    }

    private FormulaBuilder withRows(String rows) throws IOException {
        return reading(withSheet("<worksheet><sheetData>" + rows + "</sheetData></worksheet>"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
   0.00 [$CHF]     | 1.5   | 2.25     | 1.5 | 2.25
   [White]0.0      | 1.5   | 2.25     | 1.5 | 2.25
   0.0 \\\\h\\\\d    | 1.5   | 2.25     | 1.5 | 2.25
   0.00E+00        | 1.5   | 2.25     | 1.5 | 2.25
   yyyy-mm-dd      | 45000 | 45003    | 0   | 3
   mmm             | 45000 | 45031    | 0   | 31
   yyyy-mm-dd      | 45000 | 45000.25 | 0   | 21600
   h:mm            | 45000 | 45001.25 | 0   | 108000
   [s]             | 0.5   | 1.5      | 0   | 86400
   [m]             | 0.5   | 0.75     | 0   | 21600
   mm:ss.00        | 0     | 0.015625 | 0   | 1350
   """)
    void aFormatOnlyTellsADateFromANumber(
            String format, double first, double second, double readFirst, double readSecond) throws IOException {
        double[] times = {first, second};
        assertRead(reading(byPoi(format, times, book -> {})), readFirst, readSecond, 7, 8);
        assertRead(reading(byFastexcel(format, times)), readFirst, readSecond, 7, 8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"14", "27", "31", "57"})
    void builtInDatesAreKnown(String id) throws IOException {
        assertRead(reading(byPoi(id, new double[] {45000, 45004}, book -> {})), 0, 4, 7, 8);
    }

    @Test
    void datesOf1904AgreeWithText() throws IOException {
        assertRead(
                reading(byPoi("14", new double[] {0, 0}, book -> {
                    book.getCTWorkbook().getWorkbookPr().setDate1904(true);
                    book.getSheetAt(0).getRow(1).getCell(0).setCellValue(LocalDateTime.of(2025, 3, 1, 0, 0));
                    book.getSheetAt(0).getRow(2).getCell(0).setCellValue("2025-03-03");
                })),
                0,
                2,
                7,
                8);
    }

    @Test
    void textFollowsTheDecimalMarkAndNumbersDoNot() throws IOException {
        Path file = byPoi(
                "General",
                new double[] {1.234, 2.5},
                book -> book.getSheetAt(0).getRow(1).getCell(1).setCellValue("1,234"));
        assertRead(reading(file).decimalMark(','), 1.234, 2.5, 1.234, 8);
        assertRead(reading(file).decimalMark('.'), 1.234, 2.5, 1234, 8);
        assertThatThrownBy(() -> reading(file).build()).hasMessageContaining("--decimal-mark");
    }

    @Test
    void whatLiesAroundTheTableIsPassedOverOrMentioned() throws IOException {
        Path file = byPoi("General", new double[] {1, 2}, book -> {
            book.getSheetAt(0).getRow(1).createCell(4).setCellValue("checked");
            book.getSheetAt(0).getRow(2).setZeroHeight(true);
            book.createSheet("empty");
            book.setSheetOrder("empty", 0);
        });
        assertRead(reading(file), 1, 2, 7, 8);
        assertThat(reading(file).build().dataUse().get(0).warnings())
                .singleElement()
                .asString()
                .contains("hidden", "row 3");
        Path covered = byPoi("General", new double[] {1, 2}, book -> {
            book.createSheet("cover").createRow(0).createCell(0).setCellValue("Report");
            book.setSheetOrder("cover", 0);
        });
        assertThatThrownBy(() -> reading(covered).build()).hasMessageContainingAll("--sheet", "'log'");
    }

    @Test
    void cellsNeedNoReferencesAndFormulasGiveTheirSavedValues() throws IOException {
        assertRead(
                withRows(
                        HEADER
                                + "<row><c><v>1</v></c><c><f t='shared' si='0'>A2</f><v>7</v></c></row><row><c><f t='array' ref='A3'>2</f><v>2</v></c><c r='B3'><f t='shared' si='0'/><v>8</v></c></row>"),
                1,
                2,
                7,
                8);
        assertRead(
                withRows(
                        HEADER.replace("<t>t</t>", "<r><t>t_x000D_</t></r><r><t>(s)</t></r><rPh><t>x</t></rPh>")
                                + "<row><c t='d'><v>2025-03-01</v></c><c><v>7</v></c></row><row><c t='d'><v>2025-03-05</v></c><c><v>8</v></c></row>"),
                0,
                4,
                7,
                8);
        assertThatThrownBy(() -> withRows(HEADER + "<row><c><v>1</v></c><c><f>A2</f></c></row>")
                        .build())
                .hasMessageContaining("no saved value");
    }

    @Test
    void brokenAndOversizedSheetsAreRefused() throws IOException {
        assertThatThrownBy(() -> withRows(HEADER + "<row r='2000000000'><c><v>1</v></c></row>")
                        .build())
                .hasMessageContaining("larger than the limit");
        assertThatThrownBy(() ->
                        withRows(HEADER + "<row r='1'><c><v>1</v></c></row>").build())
                .hasMessageContaining("out of order");
        assertThatThrownBy(() ->
                        withRows(HEADER + "<row><c t='s'><v>9</v></c></row>").build())
                .isInstanceOf(FormulaException.class);
        Path entity = withSheet("<!DOCTYPE a [<!ENTITY e '7'>]><a><sheetData>" + HEADER
                + "<row><c><v>1</v></c><c><v>&e;</v></c></row></sheetData></a>");
        assertThatThrownBy(() -> reading(entity).build()).hasMessageContaining("cannot be read");
    }
}
