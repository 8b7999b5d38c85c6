package org.dengraph.app.output;

/** How results are written. */
public enum Format {
    TEXT,
    JSONL,
    CSV
}
