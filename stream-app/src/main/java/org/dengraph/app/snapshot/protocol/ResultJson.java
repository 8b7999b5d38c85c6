package org.dengraph.app.snapshot.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.dengraph.app.analysis.Finding;
import org.dengraph.app.record.JsonObject;
import org.dengraph.app.record.JsonText;
import org.jspecify.annotations.Nullable;

/** The records of the dense-subgraphs topic. */
public final class ResultJson {
    /** What a broker takes unless it is told otherwise, less a record's overhead. */
    private static final int MAX_RECORD_BYTES = (1 << 20) - 1024;

    private ResultJson() {}

    public static List<byte[]> findings(JobKey subject, List<Finding> findings) {
        List<byte[]> records = new ArrayList<>();
        for (Finding finding : findings) {
            byte[] json = write(subject, finding.fields(), records.size() == findings.size() - 1);
            if (json.length > MAX_RECORD_BYTES) {
                throw new NoResultException(
                        JobStatus.TOO_LARGE,
                        String.format(
                                Locale.ROOT,
                                "a subgraph of %,d members does not fit into a record of 1 MiB",
                                finding.members().size()));
            }
            records.add(json);
        }
        return records;
    }

    public static byte[] status(JobKey subject, JobStatus status, String reason) {
        return write(subject, statusFields(subject, status, reason).fields(), true);
    }

    /** One record for all the snapshots from a time through the subject's. */
    public static byte[] skipped(JobKey subject, long fromMillis) {
        String from = JsonText.time(fromMillis);
        String which = fromMillis == subject.timeMillis()
                ? "this snapshot"
                : "the snapshots from " + from + " through " + JsonText.time(subject.timeMillis());
        JsonObject skipped = statusFields(
                subject, JobStatus.SKIPPED, "analysis fell behind and skipped " + which + "; see --snapshot-backlog");
        return write(subject, skipped.with("skippedFrom", from).fields(), true);
    }

    private static JsonObject statusFields(JobKey subject, JobStatus status, String reason) {
        return new JsonObject()
                .with("algorithm", subject.job().algorithm())
                .with("status", status.word())
                .with("reason", reason);
    }

    private static byte[] write(JobKey subject, Map<String, @Nullable Object> middle, boolean last) {
        JsonObject record = new JsonObject()
                .with("graph", subject.graph())
                .with("time", JsonText.time(subject.timeMillis()))
                .with("job", subject.job().name());
        middle.forEach(record::with);
        return record.with("last", last).toString().getBytes(UTF_8);
    }
}
