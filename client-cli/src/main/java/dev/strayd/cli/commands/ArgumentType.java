package dev.strayd.cli.commands;

import dev.strayd.spec.Names;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/**
 * Converts a word of the command line to a value. It implements picocli's converter interface itself, because JDK 17
 * crashes when it archives a lambda whose interface was compiled for Java 5, as picocli's are.
 */
public record ArgumentType<T>(Class<T> valueClass, Function<String, T> parser) implements ITypeConverter<T> {
    @Override
    public T convert(String word) {
        return parser.apply(word);
    }

    static Long parseNumber(String word) {
        if (!word.matches("\\d{1,18}")) {
            throw new TypeConversionException("'" + word + "' is not a whole number");
        }
        return Long.valueOf(word);
    }

    static <E extends Enum<E>> E parseChoice(Class<E> type, String word) {
        List<String> choices = Stream.of(type.getEnumConstants()).map(Names::of).toList();
        if (!choices.contains(word)) {
            throw new TypeConversionException("'" + word + "' is not one of " + String.join(", ", choices));
        }
        return Names.parse(type, word);
    }
}
