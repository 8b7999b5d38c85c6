package org.dengraph.app.cli.options;

import org.dengraph.app.UsageException;
import org.dengraph.app.event.EpochUnit;
import org.dengraph.app.event.EventFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** The flags that say how to read an event, from a topic or a file. */
public final class FieldOptions {
    @Option(names = "--source-field", paramLabel = "NAME", description = "The field of who acts (default: source).")
    String source = EventFormat.defaults().sourceField();

    @Option(names = "--target-field", paramLabel = "NAME", description = "The field of whom to (default: target).")
    String target = EventFormat.defaults().targetField();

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
            description = "s, ms, us or ns, for times given as numbers (default: told from their size).")
    @Nullable
    EpochUnit timeUnit;

    @Option(
            names = "--max-future",
            paramLabel = "DURATION",
            converter = Converters.Millis.class,
            description = "Reject events further ahead of the wall clock (default: 1h).")
    public long maxFutureMillis = 3_600_000;

    public EventFormat format() {
        return UsageException.validated(() -> new EventFormat(source, target, time, count, graph, timeUnit));
    }

    static final class ToUnit implements ITypeConverter<EpochUnit> {
        @Override
        public EpochUnit convert(String text) {
            return EpochUnit.parse(text);
        }
    }
}
