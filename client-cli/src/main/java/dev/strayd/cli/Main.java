package dev.strayd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.terminal.Terminal;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Spelling;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of {@code strayctl}: parses the command line, runs the command, and reports errors. */
public final class Main {
    private static final int BAD_INPUT = 2;

    private Main() {}

    public static void main(String[] args) {
        // picocli would load converters for these types at each start, and no argument uses them.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*,java.nio.file.Path");
        System.setProperty("picocli.disable.closures", "true");
        var out = new PrintStream(
                new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16), false, UTF_8);
        var err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
        int exit = run(List.of(args), System.getenv(), out, err);
        out.flush();
        System.exit(exit);
    }

    /** Runs one command line and returns its exit code. */
    static int run(List<String> typed, Map<String, String> environment, PrintStream out, PrintStream err) {
        var terminal = new Terminal(out, err, environment);
        List<String> words = withHelpAsOption(typed.indexOf("rules") == 0 ? RulerFlagAliases.rewrite(typed) : typed);
        var top = new Strayctl(words.get(0));
        // Without this setting, picocli would read an argument that starts with @ as a file of more arguments.
        CommandLine parser = new CommandLine(top.spec()).setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
        try {
            return dispatch(top, parser.parseArgs(words.toArray(new String[0])), environment, terminal);
        } catch (ParameterException e) {
            terminal.printError(causeOf(e), remedyFor(e));
            return BAD_INPUT;
        } catch (TypeConversionException e) {
            terminal.printError(String.valueOf(e.getMessage()), "");
            return BAD_INPUT;
        } catch (ProblemException e) {
            terminal.printError(e.problem().detail(), e.problem().remedy());
            return e.problem().exitCode();
        }
    }

    private static int dispatch(Command top, ParseResult parsed, Map<String, String> environment, Terminal terminal) {
        Command command = top;
        boolean json = top.wantsJson();
        for (ParseResult level = parsed; ; level = level.subcommand()) {
            if (level.isUsageHelpRequested()) {
                CommandLine asked = command.spec().commandLine().setUsageHelpWidth(100);
                terminal.verbatim(asked.getUsageMessage(terminal.hasColour() ? Ansi.ON : Ansi.OFF));
                return 0;
            }
            if (level.isVersionHelpRequested()) {
                terminal.line(top.spec().version()[0]);
                return 0;
            }
            if (!level.hasSubcommand()) {
                var cli = new CommandContext(environment, terminal, Clock.systemUTC(), json);
                command.run(cli);
                return cli.exitCode();
            }
            command = command.subcommand(level.subcommand().commandSpec().name());
            json |= command.wantsJson();
        }
    }

    /** Rewrites {@code help mirror add} to {@code mirror add --help}, and an empty command line to {@code --help}. */
    private static List<String> withHelpAsOption(List<String> words) {
        if (!words.isEmpty() && !words.get(0).equals("help")) {
            return words;
        }
        return Stream.concat(words.stream().skip(1), Stream.of("--help")).toList();
    }

    private static String causeOf(ParameterException mistake) {
        if (mistake instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            boolean wantsCommand = !mistake.getCommandLine().getSubcommands().isEmpty();
            String what = unmatched.isUnknownOption()
                    ? "unknown option"
                    : wantsCommand ? "unknown command" : "unexpected argument";
            return what + " '" + unmatched.getUnmatched().get(0) + "'";
        }
        String message = String.valueOf(mistake.getMessage())
                .replaceFirst("positional parameter at index \\S+ \\((\\w+)\\)", "$1");
        return Character.toLowerCase(message.charAt(0)) + message.substring(1);
    }

    private static String remedyFor(ParameterException mistake) {
        String help = "See `" + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help`.";
        if (!(mistake instanceof UnmatchedArgumentException unmatched)
                || unmatched.getUnmatched().isEmpty()) {
            return help;
        }
        // Spelling finds the suggestion, because picocli's suggestions compare only an option's first letters.
        CommandSpec command = mistake.getCommandLine().getCommandSpec();
        Set<String> known = (unmatched.isUnknownOption() ? command.optionsMap() : command.subcommands()).keySet();
        return Spelling.close(unmatched.getUnmatched().get(0), known)
                .map(name -> "Did you mean '" + name + "'? " + help)
                .orElse(help);
    }
}
