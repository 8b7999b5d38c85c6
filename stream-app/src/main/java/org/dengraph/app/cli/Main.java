package org.dengraph.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.dengraph.app.cli.options.SettingSources;
import org.dengraph.app.output.Console;
import org.dengraph.app.service.StopSignal;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The {@code dengraph} command. */
@Command(
        name = "dengraph",
        versionProvider = Main.Version.class,
        synopsisSubcommandLabel = "COMMAND",
        description = "Finds communities in a stream of interactions, and reports how they change.",
        footer = {
            "",
            "Start with 'dengraph demo'. 'dengraph COMMAND --help' shows flags and an example.",
            "Settings come from flags, then DENGRAPH_* variables, then --config FILE."
        })
public final class Main {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private Main() {}

    public static void main(String[] args) {
        System.exit(run(Console.system(), StopSignal.ofProcess(), args));
    }

    /** Runs one command and returns its exit status. */
    static int run(Console console, StopSignal stop, String... args) {
        SettingSources sources = new SettingSources(console, () -> commandLine(""));
        try {
            CommandLine root = commandLine(args.length == 0 ? "" : args[0]);
            sources.attach(root, args);
            int status = execute(root, console, stop, sources, args);
            console.flush();
            return status;
        } catch (ParameterException e) {
            return Errors.report(Errors.explain(e, sources), console);
        } catch (Exception | VirtualMachineError | LinkageError e) {
            return Errors.report(e, console);
        }
    }

    private static int execute(
            CommandLine root, Console console, StopSignal stop, SettingSources sources, String[] args)
            throws Exception {
        ParseResult parsed = root.parseArgs(args.length > 0 && args[0].equals("help") ? asHelpFlag(args) : args);
        CommandLine chosen =
                parsed.asCommandLineList().get(parsed.asCommandLineList().size() - 1);
        // Help shows the built-in defaults, never a value from the environment: that may be a secret.
        root.setDefaultValueProvider(null);
        StringWriter help = new StringWriter();
        root.setOut(new PrintWriter(help));
        root.setColorScheme(CommandLine.Help.defaultColorScheme(console.outIsTerminal() ? Ansi.AUTO : Ansi.OFF));
        if (CommandLine.executeHelpRequest(parsed) != null) {
            console.writeLine(help.toString().stripTrailing().getBytes(UTF_8));
            return 0;
        }
        if (chosen.getCommand() instanceof BaseCommand command) {
            warnOfRepeatedFlags(chosen.getParseResult(), console);
            command.execute(console, stop, sources);
            return 0;
        }
        chosen.usage(console.err(), Ansi.OFF);
        return Errors.USAGE;
    }

    /** The values stay out of the warning, because one may be a secret. */
    private static void warnOfRepeatedFlags(ParseResult parsed, Console console) {
        for (OptionSpec option : parsed.matchedOptionsSet()) {
            if (!option.isMultiValue()
                    && Set.copyOf(option.originalStringValues()).size() > 1) {
                console.warn(option.longestName() + " takes one value and was given several; only the last one counts");
            }
        }
    }

    private static String[] asHelpFlag(String[] args) {
        String[] flagged = Arrays.copyOfRange(args, 1, args.length + 1);
        flagged[args.length - 1] = "--help";
        return flagged;
    }

    /** The parser. Reading a command's annotations takes time, so a known name leaves the other commands out. */
    static CommandLine commandLine(String name) {
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        commands.put("demo", DemoCommand::new);
        commands.put("serve", ServeCommand::new);
        commands.put("send", SendCommand::new);
        commands.put("watch", WatchCommand::new);
        commands.put("inspect", InspectCommand::new);
        commands.put("replay", ReplayCommand::new);
        commands.put("tune", TuneCommand::new);
        commands.put("analyze", AnalyzeCommand::new);
        commands.put("reset", ResetCommand::new);
        commands.put("completion", CompletionCommand::new);
        if (commands.containsKey(name)) {
            commands.keySet().retainAll(Arrays.asList(name));
        }
        CommandLine root = new CommandLine(new Main());
        commands.values().forEach(command -> root.addSubcommand(command.get()));
        return root.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(32);
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"dengraph " + (version == null ? "(not packaged)" : version)};
        }
    }
}
