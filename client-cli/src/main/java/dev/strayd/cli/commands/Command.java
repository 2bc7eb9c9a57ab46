package dev.strayd.cli.commands;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;

/**
 * One {@code strayctl} command or subcommand: its help, its arguments and its action. A subclass declares its arguments
 * in field initialisers, with {@link #flag}, {@link #option} and the like; parameters take their positions in the order
 * of declaration. picocli's annotations are not used, since reading them takes longer than the rest of a command's run.
 */
public abstract class Command {
    public static final int OK = 0;
    public static final int FAILED = 1;
    public static final int NOT_FOUND = 3;
    public static final int CANCELLED = 130;

    public static final ArgumentType<String> TEXT = new ArgumentType<>(String.class, word -> word);
    public static final ArgumentType<Long> NUMBER = new ArgumentType<>(Long.class, ArgumentType::parseNumber);
    public static final ArgumentType<Path> PATH = new ArgumentType<>(Path.class, PathArguments::absolute);
    public static final ArgumentType<Path> FILE = new ArgumentType<>(Path.class, PathArguments::file);
    public static final ArgumentType<Path> DIRECTORY = new ArgumentType<>(Path.class, PathArguments::directory);

    private final CommandSpec spec = CommandSpec.create();
    private final List<Command> subcommands = new ArrayList<>();
    private final Argument<Boolean> json;

    protected Command(String name, String summary) {
        spec.name(name).usageMessage().description(summary);
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
        json = flag("Print the API's reply as JSON.", "--json");
    }

    /** Runs the command. By default it fails with a usage error that lists the subcommands to choose from. */
    public void run(CommandContext cli) {
        String names = subcommands.stream().map(command -> command.spec.name()).collect(joining(", "));
        throw usageError("'" + spec.name() + "' needs one of: " + names);
    }

    public final CommandSpec spec() {
        return spec;
    }

    public final boolean wantsJson() {
        return json.get();
    }

    public final Command subcommand(String name) {
        return subcommands.stream()
                .filter(command -> command.spec.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Returns the exception for arguments that are each well-formed but do not go together. */
    public final ParameterException usageError(String cause) {
        return new ParameterException(spec.commandLine(), cause);
    }

    /** Adds a line to this command's own help, below the summary. The parent command's help shows only the summary. */
    protected final void details(String line) {
        var lines = new ArrayList<>(List.of(spec.usageMessage().description()));
        lines.add(line);
        spec.usageMessage().description(lines.toArray(new String[0]));
    }

    /** Sets the command lines that end this command's help. */
    protected final void examples(String... examples) {
        var footer = new ArrayList<>(List.of("", examples.length == 1 ? "Example:" : "Examples:"));
        for (String example : examples) {
            footer.add("  " + example);
        }
        spec.usageMessage().footer(footer.toArray(new String[0]));
    }

    public final Argument<Boolean> flag(String description, String... names) {
        return declare(flagBuilder(names).description(description).build());
    }

    /** Declares a flag that help and completion leave out. */
    protected final Argument<Boolean> hiddenFlag(String... names) {
        return declare(flagBuilder(names).hidden(true).build());
    }

    /** Declares an option that takes one value, which help calls {@code label}. */
    public final <T> Argument<T> option(ArgumentType<T> type, String label, String description, String... names) {
        var builder = OptionSpec.builder(names).type(type.valueClass()).converters(type);
        return declare(builder.paramLabel(label).description(description).build());
    }

    /** Declares an option that may be given any number of times. Its value is an empty list if it is not given. */
    protected final Argument<List<String>> repeated(String label, String description, String... names) {
        var builder = OptionSpec.builder(names).type(List.class).auxiliaryTypes(String.class);
        return declareList(
                TEXT, builder.paramLabel(label).description(description).build());
    }

    /** Declares the next positional parameter, which the user must give. */
    protected final <T> Argument<T> required(ArgumentType<T> type, String label, String description) {
        return parameter(type, true, label, description);
    }

    /** Declares the next positional parameter, which the user may leave out. */
    public final <T> Argument<T> optional(ArgumentType<T> type, String label, String description) {
        return parameter(type, false, label, description);
    }

    /** Declares a parameter that takes all remaining words, and needs at least one. */
    public final <T> Argument<List<T>> oneOrMore(ArgumentType<T> type, String label, String description) {
        return remaining(type, true, label, description);
    }

    /** Declares a parameter that takes all remaining words, if there are any. */
    public final <T> Argument<List<T>> zeroOrMore(ArgumentType<T> type, String label, String description) {
        return remaining(type, false, label, description);
    }

    /** Returns the argument type that accepts an enum's constants, spelled in lower case. */
    protected static <E extends Enum<E>> ArgumentType<E> choice(Class<E> type) {
        return new ArgumentType<>(type, word -> ArgumentType.parseChoice(type, word));
    }

    /** Counts the conditions that hold, for checking options that exclude each other. */
    protected static long countTrue(Boolean... conditions) {
        return Stream.of(conditions).filter(condition -> condition).count();
    }

    protected final void addSubcommands(Command... commands) {
        for (Command command : commands) {
            subcommands.add(command);
            spec.addSubcommand(command.spec.name(), command.spec);
        }
    }

    /** Adds a subcommand that has no arguments of its own and runs {@code action}. */
    protected final void addAction(String name, String summary, String example, Consumer<CommandContext> action) {
        Command command = new Command(name, summary) {
            @Override
            public void run(CommandContext cli) {
                action.accept(cli);
            }
        };
        command.examples(example);
        addSubcommands(command);
    }

    /** Adds a {@code list} subcommand that does what this top-level command does without a subcommand. */
    protected final void addListAlias(String summary) {
        addAction("list", summary, "strayctl " + spec.name() + " list --json", this::run);
    }

    private static OptionSpec.Builder flagBuilder(String... names) {
        return OptionSpec.builder(names).type(boolean.class).initialValue(false);
    }

    private <T> Argument<T> parameter(ArgumentType<T> type, boolean required, String label, String description) {
        var builder = PositionalParamSpec.builder().type(type.valueClass()).converters(type);
        builder.index(nextPosition()).arity(required ? "1" : "0..1").required(required);
        return declare(builder.paramLabel(label).description(description).build());
    }

    private <T> Argument<List<T>> remaining(ArgumentType<T> type, boolean required, String label, String description) {
        var builder = PositionalParamSpec.builder().type(List.class).auxiliaryTypes(String.class);
        builder.index(nextPosition() + "..*").arity(required ? "1..*" : "0..*").required(required);
        return declareList(
                type, builder.paramLabel(label).description(description).build());
    }

    private String nextPosition() {
        return Integer.toString(spec.positionalParameters().size());
    }

    private <T> Argument<T> declare(ArgSpec argument) {
        spec.add(argument);
        return new Argument<>(argument, ArgSpec::getValue);
    }

    /**
     * Declares a list whose words are converted when it is read, not while parsing: picocli would call one bad word
     * among several "unexpected", and drop the cause.
     */
    private <T> Argument<List<T>> declareList(ArgumentType<T> type, ArgSpec argument) {
        spec.add(argument);
        return new Argument<>(argument, parsed -> {
            List<String> words = parsed.getValue();
            return words == null ? List.of() : words.stream().map(type::convert).toList();
        });
    }

    /** A typed handle on one option or parameter of a command. Its value can be read once parsing is done. */
    public static final class Argument<T> {
        private final ArgSpec spec;
        private final Function<ArgSpec, T> reader;

        private Argument(ArgSpec spec, Function<ArgSpec, T> reader) {
            this.spec = spec;
            this.reader = reader;
        }

        /** Returns the value of an argument that always has one: a flag, a list or a required parameter. */
        public T get() {
            return reader.apply(spec);
        }

        /** Returns the value, or empty if the user left the argument out. */
        public Optional<T> given() {
            return Optional.ofNullable(reader.apply(spec));
        }

        public boolean isGiven() {
            return given().isPresent();
        }

        public @Nullable T orNull() {
            return given().orElse(null);
        }
    }
}
