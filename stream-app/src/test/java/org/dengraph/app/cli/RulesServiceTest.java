package org.dengraph.app.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.dengraph.app.PublicData;
import org.dengraph.app.broker.SharedBroker;
import org.dengraph.app.http.Api;
import org.dengraph.app.kafka.Records;
import org.dengraph.app.kafka.Topics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules beyond the paper's on a real broker, through {@code send --wait}. */
class RulesServiceTest {
    private final Topics topics = Topics.named(SharedBroker.newName());
    private final Service service =
            Service.at("--bootstrap-servers", SharedBroker.bootstrapServers(), "--name", topics.name());

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            enron-contacts        | events/enron.csv | --window 91d --step 7d --closeness shared-contacts
            enron-contacts-narrow | events/enron.csv | --window 182d --step 1d --closeness shared-contacts --epsilon 1/2 --eta 4 --contacts 6 --similarity 9/10
            highschool-contacts   | labelled/highschool2013.csv.gz | --window 2d --step 6h --closeness shared-contacts
            enron-targets         | events/enron.csv | --window 28d --step 7d --closeness shared-targets --epsilon 1/2 --hub-size 5 --min-shared 2
            digg-targets          | events/out.munmun_digg_reply | --window 1d --step 1d --closeness shared-targets --min-shared 2
            email-eu-hubs         | events/email-Eu-core-temporal.txt.gz | --window 28d --step 14d --hub-size 6
            """)
    void publicLogsGiveTheExpectedChanges(String log, String file, String flags) throws Exception {
        List<String> expected = Files.readAllLines(PublicData.file("expected/" + log + ".jsonl"));
        try (Cli.Running serve =
                service.serve(directory, List.of(flags.split(" ")), "--partitions=2", "--snapshot-every=never")) {
            service.run("", "send", PublicData.file("data/" + file), "--wait");
            assertThat(Records.values(topics.changes())).as(serve.err()).isEqualTo(expected);
        }
    }

    @Test
    void sharedTargetsAreExplainedSnapshottedAndRecorded() throws Exception {
        String logins =
                "account,device,card,time\nann,41,7,2001-05-07\nbob,41,7,2001-05-07\ncy,42,7,2001-05-07\n..,42,,2001-05-07\nbot,41,,2001-05-07\n"
                        + Stream.of("ann", "di", "ed", "flo")
                                .map(name -> name + ",wifi,,2001-05-07\n")
                                .collect(joining());
        List<String> fields = List.of("--source-field=account", "--target-fields=device,card");
        try (Cli.Running serve = service.serve(
                directory,
                fields,
                "--closeness=shared-targets",
                "--hub-size=3",
                "--exclude=b*t",
                "--step=1d",
                "--partitions=1",
                "--job=dks --k 3 --close-only")) {
            service.run(logins, "send", "-", fields, "--wait");
            Api api = new Api(serve.err());
            await().atMost(Service.PATIENCE)
                    .until(() -> api.get("/api/v1/status").get("caughtUp").asBoolean());
            String graph = "/api/v1/graphs/default/";
            assertThat(api.get(graph + "path?from=ann&to=..").findValuesAsText("reason"))
                    .containsExactly("both used card:7", "both used device:42");
            assertThat(api.get(graph + "path?from=ann&to=bob").findValuesAsText("reason"))
                    .containsExactly("both used card:7 and device:41");
            assertThat(api.get(graph + "actor?name=di").get("explanation").asText())
                    .contains("device:wifi, a hub with 4 users, left out");
            assertThat(api.get(graph + "communities/1/network").get("targets").findValuesAsText("name"))
                    .containsExactly("card:7", "device:41", "device:42");
            assertThat(api.get("/api/v1/status").get("excluded").asInt()).isEqualTo(1);
            assertThat(service.output("dense-subgraphs", 1).get(0)).contains("[\"ann\",\"bob\",\"cy\"]");
            assertThat(service.run("", "watch", "--until-end", "--actor=cy", "--type=create")
                            .lines())
                    .hasSize(1);
            assertThat(service.run("", "watch", "--until-end", "--min-size=5").lines())
                    .isEmpty();
        }
        assertThat(service.start(directory, "--step=1d", "--epsilon=1").await().err())
                .contains("--closeness shared-targets (now interactions)", "--exclude 'b*t'");
    }
}
