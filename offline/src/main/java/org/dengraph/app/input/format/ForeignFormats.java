package org.dengraph.app.input.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.dengraph.app.UsageException;

/** Refuses, by name, the formats that are not read. Many of them would otherwise pass for a list of edges. */
public final class ForeignFormats {
    private static final String AS_GRAPH = "; convert it to an edge list or GraphML";
    private static final String AS_TABLE = "; export it as CSV, JSON Lines or Parquet";
    private static final String COMMENTS = "(?:\\s++|//.*+|[#%].*+|/\\*(?s:.*?)\\*/){0,200}+";

    /** Each pattern is tried at the start of the file. */
    private static final List<Map.Entry<String, String>> ADVICE_OF_START = List.of(
            Map.entry("version https://git-lfs", "a Git LFS pointer, and not the data; fetch that with 'git lfs pull'"),
            Map.entry(
                    "\u00d0\u00cf\u0011\u00e0",
                    "an old Excel workbook or an Outlook message; save it as xlsx, CSV or .eml"),
            Map.entry("!BDN", "an Outlook data file; export it as mbox"),
            Map.entry("SQLite format", "an SQLite database" + AS_TABLE),
            Map.entry("Obj\u0001", "an Avro container" + AS_TABLE),
            Map.entry("ARROW1|FEA1", "an Arrow file" + AS_TABLE),
            Map.entry("ORC[\\x00-\\x1f]", "an ORC file" + AS_TABLE),
            Map.entry(
                    "\u0089HDF|\u0093NUMPY|MATLAB \\d|\u0080[\u0002-\u0005]|RD[XA]\\d\\n",
                    "a file of HDF5, NumPy, MATLAB, pickle or R" + AS_TABLE),
            Map.entry("7z\u00bc\u00af|Rar!", "a 7z or RAR archive; unpack it first"),
            Map.entry("%PDF-", "a PDF document"),
            Map.entry(
                    "(?i)\\s*<(!doctype html|html)",
                    "a web page; download the file itself, and not the page that shows it"),
            Map.entry(
                    "(?i)" + COMMENTS + "(strict\\s+)?(di)?graph\\s*(\"[^\"]*\"|[\\w.]+)?\\s*\\{",
                    "in Graphviz's DOT language" + AS_GRAPH),
            Map.entry("(?m)(c\\b.*+\\R++){0,500}+p +[a-z]+ +\\d+ +\\d+", "in a DIMACS format" + AS_GRAPH),
            Map.entry("(?i)\\s*dl[\\s,]+(n|nr|nm)\\s*=", "in UCINET's DL format" + AS_GRAPH),
            Map.entry(
                    "(?i)" + COMMENTS + "(LEDA\\.GRAPH|\\(tlp |nodedef>|\\*node data|>>(graph|sparse|digraph)6<<)",
                    "a graph file of LEDA, Tulip, GUESS, Netdraw or nauty" + AS_GRAPH),
            Map.entry(COMMENTS + "(@prefix |@base |<\\w+:[^>\\s]+>\\s+<\\w+:)", "RDF" + AS_GRAPH),
            Map.entry("(?i)" + COMMENTS + "@relation ", "in Weka's ARFF format" + AS_TABLE),
            Map.entry(
                    "(?i)(--.*+\\s*+|/\\*.*+\\s*+){0,200}+(create table|insert into|drop table) ",
                    "an SQL script; load it, and export the table as CSV"));

    private ForeignFormats() {}

    /** Takes the start of a file's bytes. */
    public static void refuse(String fileName, byte[] head) {
        String start = new String(head, 0, Math.min(head.length, 1 << 14), ISO_8859_1);
        for (Map.Entry<String, String> format : ADVICE_OF_START) {
            if (Pattern.compile(format.getKey()).matcher(start).lookingAt()) {
                throw new UsageException(fileName + " is " + format.getValue());
            }
        }
    }

    /** The formats that are only numbers or words in rows, and so need a closer look. */
    public static void refuseLookalikes(String fileName, byte[] head, boolean isWhole) {
        List<String> lines = new String(head, ISO_8859_1)
                .lines()
                .map(String::strip)
                .filter(line -> !line.startsWith("%"))
                .toList();
        String format = isMetis(fileName, lines, isWhole)
                ? "a METIS graph, with a line of neighbours for each vertex"
                : fileName.matches("(?i).*\\.tgf(\\.\\w+)?") && lines.contains("#")
                        ? "in the Trivial Graph Format"
                        : fileName.matches("(?i).*\\.adj(list)?(\\.\\w+)?") ? "an adjacency list" : null;
        if (format != null) {
            throw new UsageException(
                    fileName + " is " + format + AS_GRAPH + ", or pass --input-format edges if it is one");
        }
    }

    /** After a line with the numbers of vertices and edges, line i lists j exactly if line j lists i. */
    private static boolean isMetis(String fileName, List<String> lines, boolean isWhole) {
        if (lines.size() < 2 || !lines.get(0).matches("\\d{1,9}\\s+\\d+(\\s+[01]{1,3}(\\s+\\d+)?)?")) {
            return false;
        }
        int vertices = Integer.parseInt(lines.get(0).split("\\s+", 2)[0]);
        if (isWhole ? lines.size() - 1 > vertices + 1 || lines.size() < vertices : lines.size() - 1 > vertices) {
            return false;
        }
        List<Set<String>> neighbours = lines.stream()
                .limit(2000)
                .map(line -> Set.copyOf(Arrays.asList(line.split("\\s+", -1))))
                .toList();
        int mutual = 0;
        for (int vertex = 1; vertex < neighbours.size(); vertex++) {
            for (String other : neighbours.get(vertex)) {
                if (other.matches("\\d{1,4}") && Integer.parseInt(other) < neighbours.size()) {
                    if (other.equals("" + vertex)
                            || !neighbours.get(Integer.parseInt(other)).contains("" + vertex)) {
                        return fileName.matches("(?i).*\\.(graph|metis)(\\.\\w+)?");
                    }
                    mutual++;
                }
            }
        }
        return mutual >= 6;
    }
}
