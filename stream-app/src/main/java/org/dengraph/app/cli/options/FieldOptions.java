package org.dengraph.app.cli.options;

import java.util.ArrayList;
import java.util.List;
import org.dengraph.app.UsageException;
import org.dengraph.app.event.EpochUnit;
import org.dengraph.app.event.EventFormat;
import org.dengraph.app.event.RecordFilter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that say how to read an event, from a topic or a file. */
public final class FieldOptions {
    @Option(
            names = "--source-field",
            paramLabel = "NAME",
            description =
                    "The field of who acts (default: source). Any field can be a path such as after.payer, and on a topic @key or @header.NAME.")
    String source = EventFormat.defaults().sourceField();

    @Option(names = "--target-field", paramLabel = "NAME", description = "The field of whom to (default: target).")
    String target = EventFormat.defaults().targetField();

    @Option(
            names = "--target-fields",
            split = ",",
            paramLabel = "NAME",
            description = "Take targets from several fields, such as device,card,ip, as device:VALUE and so on.")
    List<String> targetFields = new ArrayList<>();

    @Option(names = "--time-field", paramLabel = "NAME", description = "The field of the time (default: time).")
    String time = EventFormat.defaults().timeField();

    @Option(names = "--count-field", paramLabel = "NAME", description = "The field of how often (default: count).")
    String count = EventFormat.defaults().countField();

    @Option(names = "--graph-field", paramLabel = "NAME", description = "The field of the graph (default: graph).")
    String graph = EventFormat.defaults().graphField();

    @Option(
            names = "--time-unit",
            paramLabel = "UNIT",
            converter = ToUnit.class,
            description = "d, h, m, s, ms, us or ns, for times given as numbers (default: s to ns, by their size).")
    @Nullable
    EpochUnit timeUnit;

    @Option(
            names = "--max-future",
            paramLabel = "DURATION",
            converter = Converters.Millis.class,
            description = "Reject events further ahead of the wall clock (default: 1h).")
    public long maxFutureMillis = 3_600_000;

    @Option(
            names = "--where",
            paramLabel = "PATH=VALUE[,VALUE]",
            description = "Only records with one of these values are events, as with op=c,r. Repeatable.")
    List<String> filters = new ArrayList<>();

    @Option(
            names = "--require-fields",
            description = "Reject a record that lacks its time, or the field that --graph-field names.")
    boolean requiresFields;

    @Spec(Spec.Target.MIXEE)
    @Nullable
    CommandSpec command;

    public EventFormat format() {
        if (!targetFields.isEmpty() && !target.equals(EventFormat.defaults().targetField())) {
            throw new UsageException("--target-field and --target-fields exclude each other");
        }
        return UsageException.validated(() -> new EventFormat(
                source,
                target,
                time,
                count,
                graph,
                timeUnit,
                targetFields.stream().map(String::strip).toList(),
                SettingSources.repeated(command, "--where", filters).stream()
                        .map(RecordFilter::parse)
                        .toList(),
                requiresFields));
    }

    static final class ToUnit implements ITypeConverter<EpochUnit> {
        @Override
        public EpochUnit convert(String text) {
            return EpochUnit.parse(text);
        }
    }
}
