package org.dengraph.app.cli.options;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dengraph.app.report.OutputFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for the files that a replay writes. */
public final class ReportOptions {
    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Also write the timeline as one self-contained web page, with a time slider.")
    public @Nullable Path report;

    @Option(
            names = "--export",
            paramLabel = "FILE",
            description =
                    "Also write the state after the last step: to a .csv as a table of actor, role and community, else as GEXF for Gephi.")
    public @Nullable Path export;

    public @Nullable OutputFile reportFile(List<Path> inputs) throws IOException {
        return report == null ? null : new OutputFile("--report", report, inputs);
    }

    public @Nullable OutputFile exportFile(List<Path> inputs) throws IOException {
        List<Path> inUse = new ArrayList<>(inputs);
        if (report != null) {
            inUse.add(report);
        }
        return export == null ? null : new OutputFile("--export", export, inUse);
    }
}
