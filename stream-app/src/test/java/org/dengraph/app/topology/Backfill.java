package org.dengraph.app.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.utils.Utils;
import org.dengraph.app.JavaProcess;
import org.dengraph.app.broker.BrokerProcess;
import org.dengraph.app.broker.Ports;
import org.dengraph.app.kafka.KafkaConnection;
import org.dengraph.app.kafka.Topics;
import org.dengraph.app.record.SettingsText;
import org.dengraph.model.Durations;
import org.dengraph.model.Settings;

/** {@code dengraph serve} and its broker in processes of their own, fed in portions so that faults hit it at work. */
final class Backfill implements AutoCloseable {
    /** After a kill, output resumes within this time. */
    private static final Duration RESUMPTION = Duration.ofSeconds(30);

    private static final Topics TOPICS = Topics.named("dengraph");

    final Random random;
    final List<Duration> resumptions = new ArrayList<>();

    private final Path directory;
    private final Settings model;
    private final int partitions;
    private final List<Object> flags;
    private final List<Event> events;
    private final int port = Ports.free();
    private final List<JavaProcess> started = new ArrayList<>();
    private JavaProcess broker;
    private JavaProcess service;
    private KafkaProducer<byte[], byte[]> producer;
    private Output output;
    private int produced;
    private boolean verified;

    Backfill(Path directory, long seed, Settings model, int partitions, List<Event> events, Object... flags) {
        this.directory = directory;
        this.model = model;
        this.partitions = partitions;
        this.events = events;
        this.flags = List.of(flags);
        random = new Random(seed);
    }

    void start(boolean embedded) {
        if (!embedded) {
            broker = track(BrokerProcess.start(directory.resolve("broker"), port));
        }
        service = serve("first").awaitErr("Ready");
        KafkaConnection connection = new KafkaConnection(Ports.LOOPBACK + ":" + port);
        producer = connection.producer(Map.of("batch.size", 128 << 10));
        output = new Output(connection, TOPICS);
    }

    /** Produces the events before a time, at random to the partitions. */
    void produceUntil(long timeMillis) {
        for (; produced < events.size() && events.get(produced).timeMillis() < timeMillis; produced++) {
            send(random.nextInt(partitions), events.get(produced).json());
        }
        producer.flush();
    }

    /** Returns at a random moment after the first changes that follow from more events. */
    void runInto(long timeMillis) {
        int before = output.catchUp();
        produceUntil(timeMillis);
        output.awaitMoreThan(before, Output.PATIENCE);
        LockSupport.parkNanos(Duration.ofMillis(random.nextInt(400)).toNanos());
    }

    /** With an embedded broker, that dies too. The events until a time make sure that there is output to resume. */
    void killService(boolean deleteState, long timeMillis) {
        service.kill();
        long killedNanos = System.nanoTime();
        if (deleteState) {
            delete(directory.resolve("first"));
        }
        int before = output.catchUp();
        service = serve("first");
        awaitResumption(before, killedNanos, timeMillis);
    }

    void killBroker(long timeMillis) {
        broker.kill();
        long killedNanos = System.nanoTime();
        int before = output.catchUp();
        broker = track(BrokerProcess.start(directory.resolve("broker"), port));
        awaitResumption(before, killedNanos, timeMillis);
    }

    /** A second instance joins, works on events until a time, and leaves or is killed. */
    void visit(long timeMillis, boolean killed) {
        JavaProcess second = serve("second").awaitErr("Ready");
        runInto(timeMillis);
        if (killed) {
            second.kill();
        } else {
            assertThat(second.terminate()).as(second.err()).isZero();
        }
    }

    /** Produces the rest, closes the last step, and compares the output with the engine's in memory. */
    void verify() {
        produceUntil(Long.MAX_VALUE);
        closeSteps(model.stepEnd(events.get(events.size() - 1).timeMillis()));
        output.verify(Event.replay(
                events, model, model.stepEnd(events.get(events.size() - 1).timeMillis())));
        assertThat(service.terminate()).isZero();
        verified = true;
    }

    void closeSteps(long timeMillis) {
        for (int partition = 0; partition < partitions; partition++) {
            send(partition, Event.watermark(timeMillis));
        }
        producer.flush();
    }

    Output output() {
        return output;
    }

    @Override
    public void close() {
        if (output != null) {
            producer.close(Duration.ZERO);
            output.close();
        }
        started.forEach(JavaProcess::close);
        if (!verified) {
            started.forEach(process -> System.err.println("A process of the failed test said:\n" + process.err()));
        }
    }

    private void awaitResumption(int changes, long killedNanos, long timeMillis) {
        produceUntil(timeMillis);
        try {
            output.awaitMoreThan(changes, RESUMPTION.minusNanos(System.nanoTime() - killedNanos));
        } catch (AssertionError e) {
            throw new AssertionError("No output after a kill. The service said:\n" + service.err(), e);
        }
        resumptions.add(Duration.ofNanos(System.nanoTime() - killedNanos));
    }

    private JavaProcess serve(String instance) {
        return track(JavaProcess.dengraph(
                directory,
                List.of("serve", "--data-dir", directory.resolve(instance), "--http-port", 0),
                broker == null
                        ? List.of("--kafka-port", port)
                        : List.of("--bootstrap-servers", Ports.LOOPBACK + ":" + port),
                List.of("--partitions", partitions, "--epsilon", model.epsilon(), "--eta", model.eta()),
                List.of("--window", model.windowText()),
                SettingsText.ruleOptions(model.closeness()).entrySet().stream()
                        .map(option -> option.getKey() + "=" + option.getValue())
                        .toList(),
                "--closeness=" + model.closeness().name(),
                List.of("--step", Durations.format(model.stepMillis())),
                flags));
    }

    private JavaProcess track(JavaProcess process) {
        started.add(process);
        return process;
    }

    private void send(int partition, byte[] value) {
        producer.send(new ProducerRecord<>(TOPICS.interactions(), partition, null, value));
    }

    private static void delete(Path path) {
        try {
            Utils.delete(path.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
