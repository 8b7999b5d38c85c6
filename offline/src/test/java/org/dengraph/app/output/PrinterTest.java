package org.dengraph.app.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dengraph.app.FailureException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PrinterTest {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    @Test
    void aTableAlignsNumbersRightCutsLongListsAndLeavesOutEmptyColumns() {
        try (Printer table = Printer.open(Format.TEXT, console(out), "actor", "unused", "averageDegree", "members")) {
            table.row("ann", null, 2.5, List.of("a", "b"));
            table.row(
                    "a longer name",
                    null,
                    100,
                    IntStream.range(0, 25).mapToObj(i -> "x").toList());
        }
        assertThat(out.toString(UTF_8).lines())
                .containsExactly(
                        "ACTOR          AVERAGE DEGREE  MEMBERS",
                        "ann                     2.500  a, b",
                        "a longer name             100  " + "x, ".repeat(19) + "x and 5 more");
    }

    @Test
    void jsonLinesLeaveOutNullFields() {
        try (Printer json = Printer.open(Format.JSONL, console(out), "actor", "bound", "density", "members", "last")) {
            json.row("ann", null, 1.0, List.of("7", 7L), true);
        }
        assertThat(out.toString(UTF_8))
                .isEqualTo("{\"actor\":\"ann\",\"density\":1.0,\"members\":[\"7\",7],\"last\":true}\n");
    }

    @Test
    void noCellOfCsvStartsAFormula() {
        try (Printer csv = Printer.open(Format.CSV, console(out), "actor", "change", "members")) {
            csv.row("=1+1", -2, List.of("=A1", "007"));
            csv.row("a;@SUM(A1)", null, List.of("b;=1"));
            csv.row("Doe, \"J\"", 0, List.of());
        }
        assertThat(out.toString(UTF_8).lines())
                .containsExactly(
                        "actor,change,members",
                        "'=1+1,-2,\"[\"\"=A1\"\",\"\"007\"\"]\"",
                        "\"a;'@SUM(A1)\",,\"[\"\"b\\u003b=1\"\"]\"",
                        "\"Doe, \"\"J\"\"\",0,[]");
    }

    @ParameterizedTest
    @EnumSource
    void controlCharactersAreEscaped(Format format) {
        try (Printer printer = Printer.open(format, console(out), "actor", "members")) {
            printer.row("a\u001b[2J\r", List.of("b\u009b\u0007"));
        }
        assertThat(out.toString(UTF_8)).contains("a\\u001b[2J\\r", "b\\u009b\\u0007");
    }

    @Test
    void aClosedPipeIsToldApartFromAFullDisk() {
        assertThatThrownBy(() -> printTo("Broken pipe")).isInstanceOf(ClosedOutputException.class);
        assertThatThrownBy(() -> printTo("No space left on device"))
                .isInstanceOf(FailureException.class)
                .hasMessage("cannot write to standard output: No space left on device");
    }

    private static void printTo(String failure) {
        Console console = console(new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException(failure);
            }
        });
        console.println("a line");
        console.flush();
    }

    private static Console console(OutputStream out) {
        return new Console(InputStream.nullInputStream(), out, OutputStream.nullOutputStream(), Map.of(), "");
    }
}
