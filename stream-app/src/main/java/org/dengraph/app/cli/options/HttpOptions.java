package org.dengraph.app.cli.options;

import org.dengraph.app.UsageException;
import org.dengraph.app.http.HttpSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of the API, the web page and the metrics. */
public final class HttpOptions {
    @Option(
            names = "--http-port",
            paramLabel = "PORT",
            converter = Converters.Port.class,
            description = "The port of the web page, the API and the metrics (default: 8080).")
    public int port = 8080;

    @Option(
            names = "--http-host",
            paramLabel = "ADDRESS",
            description = "The address to listen on (default: 127.0.0.1). Any but loopback needs a token.")
    String address = HttpSettings.DEFAULT_ADDRESS;

    @Option(
            names = "--http-token",
            paramLabel = "TOKEN",
            description = "What HTTP requests must show. DENGRAPH_HTTP_TOKEN keeps it out of the process list.")
    @Nullable
    String token;

    public HttpSettings settings() {
        return UsageException.validated(() -> new HttpSettings(address, port, token));
    }
}
