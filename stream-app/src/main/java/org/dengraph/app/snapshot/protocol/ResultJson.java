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

    public static List<byte[]> findings(JobKey jobKey, List<Finding> findings) {
        List<byte[]> records = new ArrayList<>();
        for (Finding finding : findings) {
            byte[] json = write(jobKey, finding.fields(), records.size() == findings.size() - 1);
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

    public static byte[] status(JobKey jobKey, JobStatus status, String reason) {
        return write(jobKey, statusFields(jobKey, status, reason).fields(), true);
    }

    /** One record for all the snapshots from {@code fromMillis} through the job's own time. */
    public static byte[] skipped(JobKey jobKey, long fromMillis) {
        String from = JsonText.time(fromMillis);
        String which = fromMillis == jobKey.timeMillis()
                ? "this snapshot"
                : "the snapshots from " + from + " through " + JsonText.time(jobKey.timeMillis());
        JsonObject skipped = statusFields(
                jobKey, JobStatus.SKIPPED, "analysis fell behind and skipped " + which + "; see --snapshot-backlog");
        return write(jobKey, skipped.with("skippedFrom", from).fields(), true);
    }

    private static JsonObject statusFields(JobKey jobKey, JobStatus status, String reason) {
        return new JsonObject()
                .with("algorithm", jobKey.job().algorithm())
                .with("status", status.word())
                .with("reason", reason);
    }

    private static byte[] write(JobKey jobKey, Map<String, @Nullable Object> middle, boolean last) {
        JsonObject record = new JsonObject()
                .with("graph", jobKey.graph())
                .with("time", JsonText.time(jobKey.timeMillis()))
                .with("job", jobKey.job().name());
        middle.forEach(record::with);
        return record.with("last", last).toString().getBytes(UTF_8);
    }
}
