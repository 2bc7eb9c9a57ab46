package dev.strayd.cli.commands;

import dev.strayd.spec.Names;
import dev.strayd.spec.Places;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.TypeConversionException;

/** A typed handle on one of picocli's options or parameters. */
record Argument<T>(ArgSpec spec, Function<ArgSpec, T> value) {
    Argument(ArgSpec spec) {
        this(spec, ArgSpec::getValue);
    }

    /** For a flag, or for what is required. */
    T get() {
        return value.apply(spec);
    }

    Optional<T> given() {
        return Optional.ofNullable(value.apply(spec));
    }

    /** How a word of the command line becomes a value. */
    record Kind<T>(Class<T> type, Function<String, T> parse) {
        static Kind<String> text() {
            return new Kind<>(String.class, word -> word);
        }

        static Kind<Path> path() {
            return new Kind<>(Path.class, Kind::absolute);
        }

        /** As doma reads one: {@code ~} is the home folder even where the shell left it alone. */
        static Kind<Path> directory() {
            return new Kind<>(
                    Path.class,
                    word -> absolute(
                            (word + "/").startsWith("~/")
                                    ? Places.from(System.getenv()).home() + word.substring(1)
                                    : word));
        }

        static Path here() {
            return absolute(".");
        }

        /** Whether the working directory is deleted. No JVM starts in such a one, so the launcher has left it. */
        static boolean isAdrift() {
            return Boolean.getBoolean("strayctl.adrift");
        }

        static Kind<Path> file() {
            return new Kind<>(Path.class, word -> {
                if (word.endsWith("/")) {
                    throw new TypeConversionException("'" + word + "' is a directory; name the file");
                }
                return absolute(word);
            });
        }

        static Kind<Long> number() {
            return new Kind<>(Long.class, word -> {
                if (!word.matches("\\d{1,18}")) {
                    throw new TypeConversionException("'" + word + "' is not a whole number");
                }
                return Long.valueOf(word);
            });
        }

        static <E extends Enum<E>> Kind<E> choice(Class<E> type) {
            return new Kind<>(type, word -> {
                List<String> choices =
                        Stream.of(type.getEnumConstants()).map(Names::of).toList();
                if (!choices.contains(word)) {
                    throw new TypeConversionException("'" + word + "' is not one of " + String.join(", ", choices));
                }
                return Names.parse(type, word);
            });
        }

        /** Not normalised: {@code link/..} is not the folder that holds the link, and the daemon resolves it properly. */
        static Path absolute(String word) {
            if (word.isEmpty() || word.indexOf('\uFFFD') >= 0) {
                throw new TypeConversionException(word.isEmpty() ? "the path is empty" : "the path is not valid UTF-8");
            }
            if (isAdrift() && !word.startsWith("/")) {
                throw new TypeConversionException("the working directory is deleted, so '" + word + "' leads nowhere");
            }
            return Path.of(word.equals(".") ? "" : word).toAbsolutePath();
        }
    }

    /** Not a lambda: JDK 17 crashes when it archives one whose interface was compiled for Java 5, as picocli's are. */
    private record Converter<T>(Kind<T> kind) implements CommandLine.ITypeConverter<T> {
        @Override
        public T convert(String word) {
            return kind.parse().apply(word);
        }
    }

    static Argument<Boolean> flag(String description, String... names) {
        return new Argument<>(OptionSpec.builder(names)
                .type(boolean.class)
                .initialValue(false)
                .description(description)
                .build());
    }

    static Argument<Boolean> hiddenFlag(List<String> names) {
        return new Argument<>(OptionSpec.builder(names.toArray(new String[0]))
                .type(boolean.class)
                .initialValue(false)
                .hidden(true)
                .build());
    }

    static Argument<List<String>> repeated(String label, String description, String... names) {
        return new Argument<>(OptionSpec.builder(names)
                .type(List.class)
                .auxiliaryTypes(String.class)
                .paramLabel(label)
                .description(description)
                .build());
    }

    static <T> Argument<T> option(Kind<T> kind, String label, String description, String... names) {
        return new Argument<>(OptionSpec.builder(names)
                .type(kind.type())
                .converters(new Converter<>(kind))
                .paramLabel(label)
                .description(description)
                .build());
    }

    static <T> Argument<T> single(Kind<T> kind, int index, boolean required, String label, String description) {
        return new Argument<>(parameter(kind, required, label, description)
                .type(kind.type())
                .index(Integer.toString(index))
                .arity(required ? "1" : "0..1")
                .build());
    }

    /** Converted when it is read, because picocli would call a bad word among several "unexpected" and drop the cause. */
    static <T> Argument<List<T>> rest(Kind<T> kind, int index, boolean required, String label, String description) {
        return new Argument<>(
                parameter(Kind.text(), required, label, description)
                        .type(List.class)
                        .auxiliaryTypes(String.class)
                        .initialValue(new ArrayList<String>())
                        .index(index + "..*")
                        .arity(required ? "1..*" : "0..*")
                        .build(),
                words -> words.<List<String>>getValue().stream()
                        .map(kind.parse())
                        .toList());
    }

    private static PositionalParamSpec.Builder parameter(
            Kind<?> kind, boolean required, String label, String description) {
        return PositionalParamSpec.builder()
                .converters(new Converter<>(kind))
                .required(required)
                .paramLabel(label)
                .description(description);
    }
}
