package org.dengraph.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A service as its user sees it: through the commands, each with the flags that say where it is. */
record Service(List<String> where) {
    static final Duration PATIENCE = Duration.ofMinutes(2);

    /** Four actors in a row, who make one community, and a stray event that brings on a daily snapshot. */
    static final String ROW = """
            source,target,time,count
            ann,bob,2001-05-07,3
            bob,ann,2001-05-07,3
            bob,cy,2001-05-07,3
            cy,bob,2001-05-07,3
            cy,di,2001-05-07,3
            di,cy,2001-05-07,3
            eve,ann,2001-05-08,1
            """;

    static Service at(Object... flags) {
        return new Service(Cli.words(flags));
    }

    /** Starts an instance in this process, and waits until it is ready. */
    Cli.Running serve(Path dataDirectory, Object... flags) {
        Cli.Running serve = start(dataDirectory, flags);
        await().atMost(PATIENCE).until(() -> serve.isDone() || serve.err().contains("Ready"));
        assertThat(serve.err()).contains("Ready");
        return serve;
    }

    Cli.Running start(Path dataDirectory, Object... flags) {
        return new Cli().start("serve", where, "--data-dir", dataDirectory, "--http-port", 0, List.of(flags));
    }

    /** Runs a command that must succeed. */
    Cli.Result run(String stdin, Object... words) {
        Cli.Result result = new Cli().stdin(stdin).run(List.of(words), where);
        assertThat(result.status()).as(result.err()).isZero();
        return result;
    }

    /** All that an output topic holds, once that is at least so many records. */
    List<String> output(String topic, int records) {
        return await().atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(200))
                .until(() -> run("", "watch", topic, "--until-end").lines(), lines -> lines.size() >= records);
    }

    /** Asks the HTTP server whose address a command has printed. */
    static HttpResponse<String> get(String printed, String path) throws IOException, InterruptedException {
        Matcher url = Pattern.compile("http://127\\.0\\.0\\.1:[0-9]+").matcher(printed);
        assertThat(url.find()).as(printed).isTrue();
        return HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(URI.create(url.group() + path)).build(),
                        HttpResponse.BodyHandlers.ofString());
    }
}
