package org.dengraph.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.dengraph.app.broker.SharedBroker;
import org.dengraph.app.event.EventFormat;
import org.dengraph.app.kafka.Provisioned;
import org.dengraph.app.kafka.RecordedSettings.Intake;
import org.dengraph.app.kafka.Records;
import org.dengraph.app.kafka.Topics;
import org.dengraph.app.record.Schemas;
import org.dengraph.model.Settings;
import org.junit.jupiter.api.Test;

class SendCommandTest {
    private static final Settings DAILY = Settings.defaults().withWindow(Duration.ofDays(7), Duration.ofDays(1));
    private static final String TWO_EVENTS = """
            source,target,time,count,graph
            bob,"a ""n"" n",2001-05-08T10:00:00Z,2,acme
            ann,bob,2001-05-07T09:30:00Z,1,default
            """;

    private final Topics topics = Topics.named(SharedBroker.newName());

    @Test
    void sendsInTimeOrderAndClosesTheServicesLastStepOnEveryPartition() {
        Provisioned.service(topics, DAILY, 2, Provisioned.INTAKE);

        Cli.Result sent = send(TWO_EVENTS);

        assertThat(sent.err()).contains("Sent 2 events").doesNotContain("warning");
        assertThat(Records.values(topics.interactions()))
                .containsExactlyInAnyOrder(
                        "{\"source\":\"ann\",\"target\":\"bob\",\"time\":\"2001-05-07T09:30:00Z\"}",
                        "{\"watermark\":\"2001-05-09T00:00:00Z\"}",
                        "{\"source\":\"bob\",\"target\":\"a \\\"n\\\" n\",\"time\":\"2001-05-08T10:00:00Z\","
                                + "\"count\":2,\"graph\":\"acme\"}",
                        "{\"watermark\":\"2001-05-09T00:00:00Z\"}")
                .allSatisfy(value ->
                        assertThat(Schemas.violations("interaction", value)).isEmpty());
        assertThat(send(TWO_EVENTS).err()).contains("warning: earlier input has closed the steps through 2001-05-09");
    }

    @Test
    void writesTheServicesFieldsToTheServicesTopicAndBothWaysOnRequest() {
        Topics renamed = new Topics(
                topics.name(),
                topics.name() + ".calls",
                topics.changes(),
                topics.memberships(),
                topics.denseSubgraphs(),
                topics.rejected());
        Provisioned.service(renamed, DAILY, 1, new Intake(new EventFormat("a", "b", "at", "n", "g", null), 0, 0, 0));

        send("source,target,time\nann,bob,2001-05-07\n", "--undirected", "--keep-open");

        assertThat(Records.values(renamed.interactions()))
                .containsExactly(
                        "{\"a\":\"ann\",\"b\":\"bob\",\"at\":\"2001-05-07T00:00:00Z\",\"g\":\"default\"}",
                        "{\"a\":\"bob\",\"b\":\"ann\",\"at\":\"2001-05-07T00:00:00Z\",\"g\":\"default\"}");
    }

    @Test
    void leavesAStepOpenWhoseWatermarkTheServiceWouldReject() {
        Settings centuries = Settings.defaults().withWindow(Duration.ofDays(100_000), Duration.ofDays(100_000));
        Provisioned.service(topics, centuries, 1, Provisioned.INTAKE);

        Cli.Result sent = send("source,target,time\nann,bob," + Instant.now() + "\n");

        assertThat(sent.err()).contains("stays open", "--max-future");
        assertThat(Records.values(topics.interactions())).hasSize(1);
    }

    @Test
    void beforeAServiceHasStartedCreatesTheTopicAndSaysWhatItAssumes() {
        Cli.Result sent = send(TWO_EVENTS, "--step", "7d", "--partitions", 1);

        assertThat(sent.err()).contains("found no settings", "--step 7d");
        assertThat(Records.values(topics.interactions()))
                .hasSize(3)
                .endsWith("{\"watermark\":\"2001-05-14T00:00:00Z\"}");
    }

    @Test
    void sendsNothingOfAFileThatIsRefused() {
        Provisioned.service(topics, DAILY, 1, Provisioned.INTAKE);

        Cli.Result sent = new Cli().stdin(TWO_EVENTS + "cy,di,never,1,acme\n").run("send", "-", "--strict", where());

        assertThat(sent.status()).isEqualTo(2);
        assertThat(Records.values(topics.interactions())).isEmpty();
    }

    private Cli.Result send(String file, Object... flags) {
        Cli.Result result = new Cli().stdin(file).run("send", "-", where(), List.of(flags));
        assertThat(result.status()).as(result.err()).isZero();
        assertThat(result.out()).isEmpty();
        return result;
    }

    private List<String> where() {
        return List.of("--name", topics.name(), "--bootstrap-servers", SharedBroker.bootstrapServers());
    }
}
