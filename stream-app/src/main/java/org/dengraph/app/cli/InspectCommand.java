package org.dengraph.app.cli;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.dengraph.app.FailureException;
import org.dengraph.app.UsageException;
import org.dengraph.app.cli.options.ClusterOptions;
import org.dengraph.app.cli.options.FieldOptions;
import org.dengraph.app.cli.options.OutputOptions;
import org.dengraph.app.cli.options.RegistryOptions;
import org.dengraph.app.cli.options.TopicOptions;
import org.dengraph.app.event.Decoded;
import org.dengraph.app.event.EventFormat;
import org.dengraph.app.kafka.KafkaConnection;
import org.dengraph.app.kafka.KafkaErrors;
import org.dengraph.app.kafka.SettingsTopic;
import org.dengraph.app.kafka.TopicReader;
import org.dengraph.app.output.Printer;
import org.dengraph.app.record.JsonText;
import org.dengraph.app.schema.RegistrySettings;
import org.dengraph.app.schema.SchemaCache;
import org.dengraph.app.schema.TopicDecoder;
import org.dengraph.app.schema.TopicSurvey;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "inspect",
        description = "Show how some records of the input topic would be read. It changes nothing.",
        footer = {
            "  dengraph inspect --bootstrap-servers kafka:9092 --interactions-topic payments",
            "  dengraph inspect --source-field after.payer --target-field after.payee --where op=c,r"
        })
final class InspectCommand extends BaseCommand {
    private static final int SHOWN = 20;
    private static final Duration REGISTRY_RETRY = Duration.ofMillis(10);

    @Option(
            names = "--records",
            paramLabel = "N",
            description = "How many of each partition's last records to read (default: 1000).")
    int records = 1000;

    @Mixin
    FieldOptions fields = new FieldOptions();

    @Mixin
    RegistryOptions registry = new RegistryOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    ClusterOptions cluster = new ClusterOptions();

    @Mixin
    TopicOptions topicOptions = new TopicOptions();

    @Override
    void run() {
        if (records < 1) {
            throw new UsageException("--records must be at least 1; got " + records);
        }
        EventFormat format = fields.format();
        RegistrySettings registrySettings = registry.settings();
        KafkaConnection connection = cluster.connect(sources());
        String topic = topicOptions
                .topics(KafkaErrors.unlessForbidden(() ->
                        new SettingsTopic(connection, topicOptions.topics().name()).current()))
                .interactions();
        try (SchemaCache schemas = registrySettings == null ? null : new SchemaCache(registrySettings);
                TopicReader reader = new TopicReader(connection, topic, records);
                Printer rows = Printer.open(
                        output.format(console()),
                        console(),
                        "partition",
                        "offset",
                        "outcome",
                        "time",
                        "graph",
                        "source",
                        "targets",
                        "count",
                        "cause")) {
            if (!reader.topicExists()) {
                throw new FailureException("the topic " + topic + " does not exist on " + connection
                        + "; name it with --interactions-topic");
            }
            TopicDecoder decoder = new TopicDecoder(format, schemas);
            TopicSurvey survey = new TopicSurvey(decoder, fields.maxFutureMillis);
            reader.readToEnd(record -> {
                awaitSchema(decoder, schemas, record);
                Decoded decoded = survey.add(record);
                if (survey.records() <= SHOWN) {
                    print(rows, record, decoded);
                }
            });
            rows.flush();
            survey.summary(topic).forEach(console()::note);
        }
    }

    private static void awaitSchema(
            TopicDecoder decoder, @Nullable SchemaCache schemas, ConsumerRecord<byte[], byte[]> record) {
        while (!decoder.prepare(record)) {
            String trouble = requireNonNull(schemas).trouble();
            if (trouble != null) {
                throw new FailureException(trouble);
            }
            LockSupport.parkNanos(REGISTRY_RETRY.toNanos());
        }
    }

    private static void print(Printer rows, ConsumerRecord<byte[], byte[]> record, Decoded decoded) {
        if (decoded instanceof Decoded.Event event) {
            rows.row(
                    record.partition(),
                    record.offset(),
                    "event",
                    JsonText.time(event.timeMillis()),
                    event.graph(),
                    event.source(),
                    event.targets(),
                    event.count(),
                    event.fallback());
        } else {
            String time = decoded instanceof Decoded.Watermark watermark ? JsonText.time(watermark.timeMillis()) : null;
            String outcome = decoded instanceof Decoded.Skipped skipped
                    ? skipped.label()
                    : time != null ? "watermark" : "rejected";
            rows.row(
                    record.partition(),
                    record.offset(),
                    outcome,
                    time,
                    null,
                    null,
                    null,
                    null,
                    decoded instanceof Decoded.Rejection rejection ? rejection.sentence() : null);
        }
    }
}
