package io.qipso.cli.report;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import io.qipso.cli.output.OutputFiles;
import io.qipso.cli.output.Resources;
import java.io.IOException;
import java.nio.file.Path;

/** Writes one self-contained HTML page, whose script lays out its data with uPlot. */
final class Page {
    private static final String CHART_LIBRARY = "/META-INF/resources/webjars/uplot/1.6.30/dist/";

    private Page() {}

    static void write(Path file, String script, JsonObject data) throws IOException {
        // Gson escapes < and >, so no name can close the script element. The data goes in last for the same reason.
        String page = Resources.text("report.html")
                .replace("/*PAGE_SCRIPT*/", Resources.text(script))
                .replace("/*CHART_STYLE*/", Resources.text(CHART_LIBRARY + "uPlot.min.css"))
                .replace("/*CHART_SCRIPT*/", Resources.text(CHART_LIBRARY + "uPlot.iife.min.js"))
                .replace("/*DATA*/", new Gson().toJson(data));
        OutputFiles.replace(file, writer -> writer.write(page));
    }
}
