package org.dengraph.app.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.dengraph.app.page.Page;
import org.dengraph.app.record.JsonText;
import org.dengraph.app.record.SettingsJson;
import org.dengraph.app.replay.Replay;
import org.dengraph.app.view.OfflineTimeline;
import org.dengraph.model.Settings;
import org.dengraph.model.community.Change;

/** Records a replay, and writes it as a page that needs no other file. It stays within what a browser can open. */
public final class Report implements Replay.Listener, AutoCloseable {
    private static final int MAX_GRAPHS = 100;
    private static final int MAX_LOG_CHARACTERS = 48_000_000;
    private static final int COLUMNS = 1500;

    private final Settings settings;
    private final long maxLogCharacters;
    private final OfflineTimeline history;
    private final Set<String> shownGraphs = new TreeSet<>();
    private final Set<String> graphsLeftOut = new HashSet<>();
    private final Set<String> graphsWithoutLog = new HashSet<>();
    private final Map<String, RecordedLog> logOf = new HashMap<>();
    private long logCharacters;

    public Report(Settings settings) throws IOException {
        this(settings, MAX_LOG_CHARACTERS);
    }

    Report(Settings settings, long maxLogCharacters) throws IOException {
        this.settings = settings;
        this.maxLogCharacters = maxLogCharacters;
        history = new OfflineTimeline(settings);
    }

    @Override
    public void flip(String graph, String actor, String other) {
        record(graph, log -> log.steps.add(log.indexOf(actor), log.indexOf(other)));
    }

    @Override
    public void tieChanged(String graph, String actor, String other, int grade, boolean contacts) {
        record(graph, log -> log.setContacts(actor, other, contacts));
    }

    @Override
    public void useChanged(String graph, String actor, String target, boolean uses) {
        record(graph, log -> log.links.add(log.indexOf(actor), log.indexOf(target)));
    }

    @Override
    public void hubChanged(String graph, String name, int size) {
        record(graph, log -> log.hubs.add(log.indexOf(name), size));
    }

    @Override
    public void flipsEnded(String graph, long timeMillis) {
        record(graph, log -> log.endStep(timeMillis));
    }

    @Override
    public void change(String graph, Change change) {
        if (shownGraphs.size() < MAX_GRAPHS) {
            shownGraphs.add(graph);
        }
        if (shownGraphs.contains(graph)) {
            history.add(graph, change);
            record(graph, log -> log.add(graph, change));
        } else if (graphsLeftOut.add(graph)) {
            dropLog(graph);
        }
    }

    /** What the page will lack, in sentences. */
    public List<String> omissions() {
        List<String> sentences = new ArrayList<>();
        if (!graphsLeftOut.isEmpty()) {
            sentences.add("the report shows the first " + MAX_GRAPHS + " graphs with a community, and leaves out "
                    + graphsLeftOut.size());
        }
        shownGraphs.stream()
                .filter(graphsWithoutLog::contains)
                .forEach(graph -> sentences.add("graph " + graph
                        + " changes too much for one page, so the report has its timeline but not its members"));
        return sentences;
    }

    /** {@code endMillis} is the end of the replay's last step. */
    public void write(Writer out, long endMillis) throws IOException {
        List<CharSequence> json = new ArrayList<>();
        json.add("{\"settings\":" + SettingsJson.of(settings) + ",\"graphsLeftOut\":" + graphsLeftOut.size()
                + ",\"graphs\":[");
        String separator = "";
        for (String graph : shownGraphs) {
            json.add(JsonText.append(new StringBuilder(separator + "{\"graph\":"), graph));
            json.add(",\"timeline\":" + history.timeline(graph, endMillis, COLUMNS) + ",\"log\":");
            RecordedLog log = logOf.get(graph);
            json.addAll(log == null ? List.of("null") : log.json());
            json.add("}");
            separator = ",";
        }
        json.add("]}");
        Page.writeSelfContained(out, json);
    }

    @Override
    public void close() {
        history.close();
    }

    private void record(String graph, Consumer<RecordedLog> entry) {
        if (graphsWithoutLog.contains(graph)) {
            return;
        }
        RecordedLog log = logOf.computeIfAbsent(graph, unused -> new RecordedLog());
        logCharacters -= log.length();
        entry.accept(log);
        logCharacters += log.length();
        if (logCharacters > maxLogCharacters) {
            logOf.entrySet().stream()
                    .max(Comparator.comparingLong(each -> each.getValue().length()))
                    .ifPresent(longest -> dropLog(longest.getKey()));
        }
    }

    private void dropLog(String graph) {
        graphsWithoutLog.add(graph);
        RecordedLog log = logOf.remove(graph);
        logCharacters -= log == null ? 0 : log.length();
    }
}
