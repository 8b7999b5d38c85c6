package org.dengraph.app.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.function.BiConsumer;
import org.dengraph.app.FailureException;
import org.dengraph.app.UsageException;
import org.dengraph.app.cli.options.SettingSources;
import org.dengraph.app.cli.options.Spelling;
import org.dengraph.app.output.ClosedOutputException;
import org.dengraph.app.output.Console;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever ended a command into one sentence and an exit status. */
final class Errors {
    static final int FAILURE = 1;
    static final int USAGE = 2;

    private Errors() {}

    /** Ends a command that has already said why. */
    static final class Reported extends RuntimeException {
        private static final long serialVersionUID = 1;
        private final int status;

        Reported(int status) {
            this.status = status;
        }
    }

    /** Prints the sentence and returns the status. */
    static int report(Throwable thrown, Console console) {
        return report(thrown, (sentence, fault) -> {
            console.note("dengraph: " + sentence);
            if (fault != null) {
                fault.printStackTrace(console.err());
            }
        });
    }

    /** Hands over the sentence and returns the status. Only a fault of the program itself comes with its exception. */
    static int report(Throwable thrown, BiConsumer<String, @Nullable Throwable> say) {
        if (thrown instanceof Reported reported) {
            return reported.status;
        }
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof ClosedOutputException) {
                return 0;
            }
            if (cause instanceof OutOfMemoryError) {
                long heapMiB = Runtime.getRuntime().maxMemory() >> 20;
                say.accept(
                        "out of memory with a heap of " + heapMiB + " MiB; allow more, as with JAVA_OPTS=-Xmx"
                                + Math.max(1, heapMiB / 400) + "g",
                        null);
                return FAILURE;
            }
            if (cause instanceof UsageException || cause instanceof FailureException) {
                say.accept(String.valueOf(cause.getMessage()), null);
                return cause instanceof UsageException ? USAGE : FAILURE;
            }
        }
        Throwable cause = thrown instanceof UncheckedIOException ? thrown.getCause() : thrown;
        if (cause instanceof IOException io) {
            say.accept(FailureException.describe(io), null);
            return io instanceof NoSuchFileException || io instanceof AccessDeniedException ? USAGE : FAILURE;
        }
        say.accept("internal error: " + thrown, thrown);
        return FAILURE;
    }

    /** The parser's complaint, with where the value came from and what was probably meant. */
    static UsageException explain(ParameterException e, SettingSources sources) {
        String command = e.getCommandLine().getCommandSpec().qualifiedName();
        String seeHelp = "; see '" + command + " --help'";
        if (e instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            // What follows an equals sign may be a secret.
            String word = unmatched.getUnmatched().get(0).split("=", 2)[0];
            boolean isFlag = word.startsWith("-");
            List<String> known = List.copyOf(
                    isFlag
                            ? e.getCommandLine().getCommandSpec().optionsMap().keySet()
                            : e.getCommandLine().getSubcommands().keySet());
            String problem = isFlag ? "unknown flag" : known.isEmpty() ? "unexpected argument" : "unknown command";
            return new UsageException(problem + " '" + word + "'"
                    + Spelling.nearest(word, known)
                            .map(meant -> "; did you mean " + meant + "?")
                            .orElse(seeHelp));
        }
        String message = String.valueOf(e.getMessage())
                .replaceFirst("is not an? (int|long)$", "is not a whole number")
                .replaceFirst("is not a double$", "is not a number");
        if (e.getArgSpec() instanceof OptionSpec option && message.startsWith("Invalid value")) {
            String cause = e.getCause() instanceof IllegalArgumentException invalid
                    ? invalid.getMessage()
                    : message.substring(message.indexOf(": ") + 2);
            return new UsageException(sources.origin(option.longestName()) + ": " + cause);
        }
        return new UsageException(Character.toLowerCase(message.charAt(0)) + message.substring(1) + seeHelp);
    }
}
