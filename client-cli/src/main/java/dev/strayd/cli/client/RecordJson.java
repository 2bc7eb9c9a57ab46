package dev.strayd.cli.client;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.strayd.spec.Names;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Converts the API's records to and from JSON. jackson-databind takes longer to load than a command runs. */
final class RecordJson {
    private final JsonFactory factory = new JsonFactory();
    private final Map<Class<?>, RecordLayout> layouts = new ConcurrentHashMap<>();

    /** A record type's JSON field names, field types and constructor. Each API record has one constructor. */
    private record RecordLayout(List<String> names, List<Type> types, Constructor<?> constructor) {
        static RecordLayout of(Class<?> type) {
            var layout = new RecordLayout(new ArrayList<>(), new ArrayList<>(), type.getConstructors()[0]);
            for (RecordComponent field : type.getRecordComponents()) {
                layout.names.add(snakeCase(field.getName()));
                layout.types.add(field.getGenericType());
            }
            return layout;
        }
    }

    <T> T read(byte[] json, Class<T> type) {
        try (JsonParser parser = factory.createParser(json)) {
            parser.nextToken();
            return type.cast(requireNonNull(readValue(parser, type)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    <T> List<T> readList(byte[] json, Class<T> type) {
        try (JsonParser parser = factory.createParser(json)) {
            parser.nextToken();
            return readItems(parser, type);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    byte[] write(Object value) {
        var out = new ByteArrayOutputStream();
        try (JsonGenerator generator = factory.createGenerator(out)) {
            write(generator, value);
        } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalStateException("cannot write " + value, e);
        }
        return out.toByteArray();
    }

    private static void write(JsonGenerator generator, @Nullable Object value)
            throws IOException, ReflectiveOperationException {
        if (value instanceof Record fields) {
            generator.writeStartObject();
            for (RecordComponent field : fields.getClass().getRecordComponents()) {
                generator.writeFieldName(snakeCase(field.getName()));
                write(generator, field.getAccessor().invoke(fields));
            }
            generator.writeEndObject();
        } else if (value instanceof Map<?, ?> entries) {
            generator.writeStartObject();
            for (Map.Entry<?, ?> entry : entries.entrySet()) {
                generator.writeFieldName(entry.getKey().toString());
                write(generator, entry.getValue());
            }
            generator.writeEndObject();
        } else if (value instanceof List<?> items) {
            generator.writeStartArray();
            for (Object item : items) {
                write(generator, item);
            }
            generator.writeEndArray();
        } else if (value instanceof Enum<?> constant) {
            generator.writeString(Names.of(constant));
        } else {
            generator.writeObject(value instanceof Path || value instanceof Instant ? value.toString() : value);
        }
    }

    private @Nullable Object readValue(JsonParser parser, Type type) throws IOException {
        if (parser.currentToken() == JsonToken.VALUE_NULL) {
            return null;
        }
        if (type instanceof ParameterizedType generic) {
            Type[] of = generic.getActualTypeArguments();
            return generic.getRawType() == Map.class ? readMap(parser, of[1]) : readItems(parser, (Class<?>) of[0]);
        }
        Class<?> plain = (Class<?>) type;
        if (plain.isRecord()) {
            return readRecord(parser, plain);
        }
        if (plain.isEnum()) {
            return enumConstant(plain, parser.getText());
        }
        return switch (plain.getSimpleName()) {
            case "String" -> parser.getText();
            case "Path" -> Path.of(parser.getText());
            case "Instant" -> Instant.parse(parser.getText());
            case "int", "Integer" -> (Object) parser.getIntValue();
            case "long", "Long" -> (Object) parser.getLongValue();
            case "double" -> (Object) parser.getDoubleValue();
            case "boolean", "Boolean" -> parser.getBooleanValue();
            default -> throw new IllegalArgumentException("the contract has no " + type);
        };
    }

    private <T> List<T> readItems(JsonParser parser, Class<T> type) throws IOException {
        var items = new ArrayList<T>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            items.add(type.cast(requireNonNull(readValue(parser, type))));
        }
        return items;
    }

    private Map<String, ?> readMap(JsonParser parser, Type type) throws IOException {
        var entries = new LinkedHashMap<String, Object>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String key = parser.currentName();
            parser.nextToken();
            entries.put(key, requireNonNull(readValue(parser, type)));
        }
        return entries;
    }

    private Object readRecord(JsonParser parser, Class<?> type) throws IOException {
        RecordLayout layout = layouts.computeIfAbsent(type, RecordLayout::of);
        var values = new Object[layout.names().size()];
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            int index = layout.names().indexOf(parser.currentName());
            parser.nextToken();
            if (index < 0) {
                parser.skipChildren();
            } else {
                values[index] = readValue(parser, layout.types().get(index));
            }
        }
        try {
            return layout.constructor().newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new IOException("the reply is not a " + type.getSimpleName(), e);
        }
    }

    private static Object enumConstant(Class<?> type, String name) throws IOException {
        for (Object constant : type.getEnumConstants()) {
            if (Names.of((Enum<?>) constant).equals(name)) {
                return constant;
            }
        }
        throw new IOException("'" + name + "' is not a " + type.getSimpleName());
    }

    private static String snakeCase(String camelCase) {
        var name = new StringBuilder();
        for (int i = 0; i < camelCase.length(); i++) {
            char letter = camelCase.charAt(i);
            name.append(Character.isUpperCase(letter) ? "_" : "").append(Character.toLowerCase(letter));
        }
        return name.toString();
    }
}
