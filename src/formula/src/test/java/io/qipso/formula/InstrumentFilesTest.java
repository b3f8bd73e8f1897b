package io.qipso.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables with text around them, and cells that are more than numbers. In the texts, a bar is a line end and a tilde a tab. */
class InstrumentFilesTest {
    @TempDir
    Path folder;

    private FormulaBuilder reading(Path file) {
        return Formula.fromText("param t param load var a in [0, 1] minimize a").data(file);
    }

    private FormulaBuilder reading(String text) throws IOException {
        return reading(Files.writeString(
                folder.resolve("data.txt"), text.replace('|', '\n').replace('~', '\t')));
    }

    private static void assertRead(FormulaBuilder builder, double... cells) {
        Map<String, double[]> read = builder.build().parameters();
        assertThat(DoubleStream.concat(Arrays.stream(read.get("t")), Arrays.stream(read.get("load")))
                        .toArray())
                .containsExactly(cells);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t,load|min,kg|Smp,Avg|1,7|2,-8",
                "t load|\"a\" 1 7|\"b\" 2 -8",
                "t~load|1~1~7|2~2~-8",
                "when t load|2024-05-06 07:08:09 1 7|2024-05-06 07:08:10 2 -8",
                "t,load|1,7|2,-8||Operator,Kim|Gain,12",
                "t,load|1,700%|2,-800 %",
                "t,load|1,\u00A37.00|2,(\u00A38.00)",
                "t;load|1;7,0 \u20AC|2;-8,0 \u20AC"
            })
    void aTableIsFoundByItsHeader(String text) throws IOException {
        assertRead(reading(text), 1, 2, 7, -8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Device,Q7|Points,2|1,7|2,-8", "Exposure (ms): 20|--- begin ---|1~7|2~-8|--- end ---"})
    void aTableIsFoundByItsNumbers(String text) throws IOException {
        assertRead(reading(text).column("t", "1").column("load", "2"), 1, 2, 7, -8);
    }

    @ParameterizedTest
    @CsvSource({
        "2024-02-28, 2024-03-01, 2",
        "12/02/2024, 13/02/2024, 1",
        "12/30/23, 01/02/24, 3",
        "9:59:30, 10:00:00.5, 30.5",
        "11:30 AM, 12:30 PM, 3600",
        "2024-01-01T00:00:00Z, 2024-01-01T01:01:00+01:00, 60"
    })
    void datesAndTimesCountFromTheFirstRow(String first, String second, double gap) throws IOException {
        assertRead(reading("t,load|" + first + ",7|" + second + ",8"), 0, gap, 7, 8);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "t,load|01/02/2024,7|01/03/2024,8;whether the day or the month comes first",
                "t,load|2024-02-30,7;no real date",
                "t,load|1,7|2,NA;--gaps skip",
                "t,load|1,7|2,8%;not in the unit",
                "t,load|1,7|2,oops;--lines",
                "t,load|1,7|the pump was restarted|2,8;:3: the row is not numbers",
                "t,load|1,7|2,8|3,12||2,9;line 6, look like statistics",
                "no,t,load|1,1,7|2,2,8|3,3,9|,,|min,1,7|max,3,9;lines 6 to 7, look like statistics"
            })
    void whatCouldBeMisreadIsRefused(String text, String cause) {
        assertThatThrownBy(() -> reading(text).build()).hasMessageContaining(cause);
    }

    @Test
    void eachRefusalHasAWayOn() throws IOException {
        assertRead(reading("t,load|1,7|2,|3,NaN|4,8").skipGaps(true), 1, 4, 7, 8);
        assertRead(reading("t,load|1,7|2,oops|3,8").lines("..2,4"), 1, 3, 7, 8);
        assertRead(reading("t,load|1,7|2,8|3,12||2,9").skipTotals(true), 1, 2, 3, 7, 8, 12);
        assertRead(reading("t,load|1,7|2,8|3,12||4,9"), 1, 2, 3, 4, 7, 8, 12, 9);
    }

    @Test
    void aLabelThatStartsLikeACommentGetsAWarning() throws IOException {
        String text = "part,t,load|P1,1,7|#2,2,8|#P3,3,9";
        assertThat(reading(text).build().dataUse().get(0).warnings()).hasSize(2);
        assertRead(reading(text), 1, 2, 7, 8);
        assertRead(reading(text).skipMarkedRows(true), 1, 7);
        assertThat(reading(text).skipMarkedRows(false).build().dataUse().get(0).warnings())
                .isEmpty();
    }

    private static String sheet(String cells) {
        return "<worksheet><sheetData><row r='2'><c r='B2' t='inlineStr'><is><t>t</t></is></c><c r='C2' t='inlineStr'><is><t>load</t></is></c></row>"
                + cells + "</sheetData></worksheet>";
    }

    @Test
    void aWorkbooksSheetsAreReadWithTheirDates() throws IOException {
        String relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        Map<String, String> parts = Map.of(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml'/><Override PartName='/xl/styles.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml'/></Types>",
                "xl/workbook.xml",
                "<workbook xmlns:r='" + relations
                        + "'><sheets><sheet name='plain' sheetId='1' r:id='a'/><sheet name='dated' sheetId='2' r:id='b'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Target='a.xml'/><Relationship Id='b' Target='b.xml'/></Relationships>",
                "xl/styles.xml",
                "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs></styleSheet>",
                "xl/a.xml",
                sheet("<row r='3'><c r='B3'><v>1.234</v></c><c r='C3'><f>3+4</f><v>7</v></c></row>"),
                "xl/b.xml",
                sheet(
                        "<row r='3'><c r='B3' s='1'><v>45000</v></c><c r='C3'><v>7</v></c></row><row r='4'><c r='B4' s='1'><v>45003</v></c><c r='C4'><v>8</v></c></row>"));
        Path book = folder.resolve("book.xlsx");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(book))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                out.putNextEntry(new ZipEntry(part.getKey()));
                out.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        assertRead(reading(book), 1.234, 7);
        assertRead(reading(book).sheet("dated"), 0, 3, 7, 8);
        assertThatThrownBy(() -> reading(book).sheet("other").build()).hasMessageContaining("among 'plain', 'dated'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '=', textBlock = """
 t,load|23:59:00,7|00:01:00,8 = 120 = 7
 t,load|2025-01,7|2025-02,8 = 31 = 7
 t,load|00:01.5,7|01:02.0,8 = 60.5 = 7
 t,load|2025-03-01 10:00:00 UTC,7|2025-03-01T11:00:30+01:00,8 = 30 = 7
 t,load|0,(20)|1,8 = 1 = -20
 t,load|(1),(2)|0,7|1,8 = 1 = 7
 t,load|-,kg|0,7|1,8 = 1 = 7
 t,load|s,-|0,7|1,8 = 1 = 7
 t,load|-,-|0,7|1,8 = 1 = 7
 t,load|25/03/24,7|26/03/24,8 = 1 = 7
 """)
    void lessUsualCellsAreRead(String text, double lastTime, double firstLoad) throws IOException {
        assertRead(reading(text), 0, lastTime, firstLoad, 8);
    }

    @Test
    void aYearThatCouldComeFirstIsAskedAbout() throws IOException {
        String text = "t,load|25/03/01,7|25/03/02,8";
        assertThatThrownBy(() -> reading(text).build()).hasMessageContaining("--date-order ymd or dmy");
        assertRead(reading(text).dateOrder("ymd"), 0, 1, 7, 8);
        assertRead(reading(text).dateOrder("dmy"), 0, 365, 7, 8);
    }

    @Test
    void theFirstOfTwoTablesIsNotDropped() {
        assertThatThrownBy(() -> reading("t,load|1,7||Run 2|t,load,more|2,8,1").build())
                .hasMessageContaining("data.txt:");
    }

    @Test
    void monthsSideBySideAreNames() throws IOException {
        assertRead(reading("2025-01,2025-02|1,7|2,8").column("t", "1").column("load", "2"), 1, 2, 7, 8);
    }
}
