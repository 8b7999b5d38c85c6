package org.dengraph.app.topology.runtime;

import static java.util.Objects.requireNonNullElse;

import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.processor.internals.InternalProcessorContext;
import org.apache.kafka.streams.processor.internals.ProcessorMetadata;
import org.apache.kafka.streams.processor.internals.TopicPartitionMetadata;

/**
 * How far a task has finished its work. An offset alone does not tell, because a task stores a record first and works on
 * it later. Kafka Streams commits these two numbers with the task's offset, where any client can read them.
 *
 * @param readOffset of the last record taken in
 * @param doneOffset of the last record after which the task has had nothing left to do
 */
public record TaskProgress(long readOffset, long doneOffset) {
    private static final String READ = "dengraph.read";
    private static final String DONE = "dengraph.done";

    public static TaskProgress of(OffsetAndMetadata committed) {
        ProcessorMetadata stored =
                TopicPartitionMetadata.decode(committed.metadata()).processorMetadata();
        return new TaskProgress(requireNonNullElse(stored.get(READ), -1L), requireNonNullElse(stored.get(DONE), -1L));
    }

    /** Given that the records before an offset have been read: whether all their work is done. */
    public boolean hasFinished(long endOffset) {
        return doneOffset == readOffset || doneOffset >= endOffset;
    }

    static void noteRead(ProcessingContext context, long offset) {
        ((InternalProcessorContext<?, ?>) context).addProcessorMetadataKeyValue(READ, offset);
    }

    /** Says whether this is news. */
    static boolean noteDone(ProcessingContext context) {
        InternalProcessorContext<?, ?> internal = (InternalProcessorContext<?, ?>) context;
        Long read = internal.processorMetadataForKey(READ);
        if (read == null || read.equals(internal.processorMetadataForKey(DONE))) {
            return false;
        }
        internal.addProcessorMetadataKeyValue(DONE, read);
        return true;
    }
}
