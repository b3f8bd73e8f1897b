package io.qipso.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as instruments and people lay them out. In the texts, a bar is a line end and a tilde a tab. */
class DataFilesTest {
    private static final String FIT = "param t param load = [9, 9] var a in [0, 1] minimize a";

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text.replace('|', '\n').replace('~', '\t'));
    }

    private Formula read(String text, UnaryOperator<FormulaBuilder> options) throws IOException {
        return options.apply(Formula.fromText(FIT).data(file("data.csv", text))).build();
    }

    private static void assertRead(Formula formula) {
        assertThat(formula.parameters().get("t")).containsExactly(1, 2);
        assertThat(formula.parameters().get("load")).containsExactly(-0.5, 12.5);
        assertThat(formula.dataUse().get(0).rows()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "T (s),load [N]|1,-0.5|2,12.5",
                "t,load\uFF08N\uFF09|1,-0.5|2,12.5",
                "t;Load(kN/m (dry))|1;-0,5|2;12,5",
                "\"t\n(s)\",load|1,-0.5|2,12.5",
                "t,load,load (fit)|1,-0.5,7|2,12.5,7",
                "   t    load|  1.0  -0.5|  2.0  1.25D+01  |",
                "t (s) ~ load (N)|1 ~ -0.5|2 ~ 12.5",
                "run no  t (s)  load|a 1 -0.5|b 2 12.5",
                "Plot of load against t|t load|1 -0.5|2 12.5",
                "Plot of load against t||t,load|1,-0.5|2,12.5",
                "# t,load|1,-0.5|2,12.5",
                "% rig 4|%  t  load|% dry|1 -0.5|2 12.5",
                "# load,t|t,load|1,-0.5|2,12.5",
                "id,t,load|1,1,-0.5|#2,5,600|// 3,5,\"600|  % 4,5,600|5,2,12.5",
                "#,t,load|1,1,-0.5|2,2,12.5",
                "id,t,load|#1,1,-0.5|#2,2,12.5",
                "id,t,load|#N/A,1,-0.5|\"#2\",2,12.5",
                "t,load,note|1,-0.5,\"two|# lines\"|2,12.5,a 5\" pipe",
                "kind,t,load|mean,1,-0.5|total,2,12.5"
            })
    void eachLayoutGivesTheSameValues(String text) throws IOException {
        assertRead(read(text, builder -> builder));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            quoteCharacter = '`',
            value = {
                "1,-0.5|2,12.5@1@2",
                "-0,5;1|12,5;2@2@1",
                "# rig 4|a 1 -0.5|b 2 12.5@2@3",
                "1,0 -0,5|2,0 12,5@1@2",
                "1, -0.5|2, 12.5@1@2",
                "Run 1 of 3|Zeit,Kraft|1,-0.5|2,12.5@1@2",
                "Zeit (s),Kraft am Rand|1,-0.5|2,12.5@zeit@Kraft am Rand",
                "t,load,Force|1,7,-0.5|2,7,12.5@t@3",
                "t,load,Force|1,7,-0.5|2,7,12.5@1@Force"
            })
    void anyColumnCanBeMapped(String text, String time, String load) throws IOException {
        assertRead(read(text, builder -> builder.column("t", time).column("load", load)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            quoteCharacter = '`',
            value = {
                "t,note|1,\"big|5,ok|7,\"small|3,ok@data.csv:2: a quote (\") in this row is not closed until line 4",
                "note,t|ok,1|\"big,2|small\",3@data.csv:3: a quote",
                "t,note|1,ok||2,\"big|3,ok@data.csv:4: not valid CSV: a quote",
                "id,t|a,1|b,2|Grand Total:,3@data.csv:4: the row is labelled 'Grand Total:'",
                "id,t,load|a,1,2|b,2,5|c,3,5|,6,12@data.csv:5: the row is the sum of the rows above",
                "t,load|1,2|#DIV/0!,3@data.csv:3: '#DIV/0!' in column 't' is not a number",
                "id t load|a 1 2|b 3@data.csv:3: the row has 2 cells",
                "t,load (N),load (kg)|1,2,3@two columns could be 'load': 'load (N)' and 'load (kg)'",
                "Zeit,Kraft|1,2@Its columns are 'Zeit', 'Kraft'; map one to a parameter with --column",
                "Zeit,load|1,2@Its columns are 'Zeit', 'load'; map one",
                "1 2|3 4@It has no header, and 2 columns; map one"
            })
    void aDoubtIsRefusedWithItsLineAndItsRemedy(String text, String cause) {
        assertThatThrownBy(() -> read(text, builder -> builder))
                .isInstanceOf(FormulaException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aMappingThatFindsNothingIsRefused() {
        assertThatThrownBy(() -> read("t,y|1,2", builder -> builder.column("load", "z")))
                .hasMessageContainingAll("column 'z'", "'t', 'y'");
        assertThatThrownBy(() -> read("t,y|1,2", builder -> builder.column("load", "3")))
                .hasMessageContaining("past the last column");
        assertThatThrownBy(() -> read("t,y|1,2", builder -> builder.column("laod", "y")))
                .hasMessageContaining("did you mean 'load'");
        assertThatThrownBy(() ->
                        read("1,n/a|2,3", builder -> builder.column("t", "1").column("load", "2")))
                .hasMessageContaining("data.csv:1: 'n/a' in column 2");
    }

    @Test
    void totalsAreSkippedOrKeptAsToldAndTheSummarySaysSo() throws IOException {
        String text = "id,T (s),load|a,1,-0.5|#b,4,4|c,2,12.5|Total,3,12";
        Formula skipped = read(text, builder -> builder.skipTotals(true));
        assertRead(skipped);
        assertThat(skipped.dataUse().get(0).columns()).isEqualTo(Map.of("t", "T (s)", "load", "load"));
        assertThat(skipped.dataUse().get(0).toString())
                .startsWith("2 rows of ")
                .endsWith("t from 'T (s)', load; not used: 'id'; skipped 1 comment line; skipped 1 row of totals");
        assertThat(read(text, builder -> builder.skipTotals(false)).parameters().get("t"))
                .containsExactly(1, 2, 3);
        assertThat(read("id,t,load|a,1,2|b,2,5|c,3,5|all,6,12", builder -> builder.skipTotals(true))
                        .parameters()
                        .get("t"))
                .containsExactly(1, 2, 3);
    }

    @Test
    void severalColumnsFillATableRowByRow() throws IOException {
        Path costs = file("costs.txt", "1 2 3|4 5 6");
        FormulaBuilder builder = Formula.fromText("param t param c[1..2, 1..3] var a minimize c[2,1] + t[1]")
                .data(costs)
                .data(file("times.csv", "t|10"));
        assertThat(builder.column("c", costs + ":1..3")
                        .build()
                        .problem()
                        .evaluate(new double[1])
                        .value())
                .isEqualTo(14);
        assertThatThrownBy(() -> builder.column("c", "1..3").build()).hasMessageContaining("several data files");
    }
}
