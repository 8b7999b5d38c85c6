package org.dengraph.app.cli.options;

import org.dengraph.app.log.OperatorLog;
import picocli.CommandLine.Option;

/** The flags of the operator's log. */
public final class LogOptions {
    @Option(
            names = "--log-level",
            paramLabel = "LEVEL",
            description = "error, warn, info or debug, which adds Kafka's warnings (default: info).")
    public OperatorLog.Threshold level = OperatorLog.Threshold.INFO;

    @Option(
            names = "--log-format",
            paramLabel = "FORMAT",
            description = "text, or json for one object a line (default: text).")
    public OperatorLog.Style format = OperatorLog.Style.TEXT;
}
