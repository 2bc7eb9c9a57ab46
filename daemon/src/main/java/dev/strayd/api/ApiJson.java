package dev.strayd.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.deser.std.StdScalarDeserializer;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import dev.strayd.formats.SyntaxException;
import dev.strayd.spec.ProblemException;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads and writes the API's JSON: snake_case names, times in RFC 3339, and no tolerance for malformed requests. */
public final class ApiJson {
    private final ObjectMapper mapper = JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
            .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
            .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS, DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
            .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
            .addModule(new SimpleModule()
                    .addSerializer(Path.class, ToStringSerializer.instance)
                    .addSerializer(Instant.class, ToStringSerializer.instance)
                    .addDeserializer(Path.class, new AbsolutePath()))
            .build();

    public ApiJson() {
        var limits = StreamReadConstraints.builder().maxNestingDepth(32).build();
        mapper.getFactory().setStreamReadConstraints(limits);
    }

    void write(OutputStream out, Object value) throws IOException {
        mapper.writeValue(out, value);
    }

    public String text(Object value) {
        try {
            return mapper.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Parses a request body. Each field is required unless it is nullable or a boolean, which defaults to false. */
    <T extends Record> T read(byte[] body, Class<T> type) throws IOException {
        T value;
        try {
            value = mapper.readValue(body.length == 0 ? "{}".getBytes(UTF_8) : body, type);
        } catch (UnrecognizedPropertyException e) {
            List<String> known =
                    e.getKnownPropertyIds().stream().map(String::valueOf).toList();
            String field = e.getPropertyName();
            throw ProblemException.badInput(
                    "bad_body", "unknown field '" + field + "'", ApiRequest.suggestion(field, known));
        } catch (JsonMappingException e) {
            if (e.getCause() instanceof ProblemException problem) {
                throw problem;
            }
            throw e instanceof MismatchedInputException ? mismatch(e) : notJson(e);
        } catch (JsonProcessingException e) {
            throw notJson(e);
        } catch (CharConversionException e) {
            throw badBody("the body is not UTF-8");
        }
        if (value == null) {
            throw badBody("the body must be one JSON object");
        }
        Stream.of(type.getRecordComponents()).forEach(field -> requireGiven(field, value));
        return value;
    }

    private static void requireGiven(RecordComponent field, Record request) {
        Object value;
        try {
            value = field.getAccessor().invoke(request);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(field.toString(), e);
        }
        if (value == null && !field.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
            throw badBody("the field '" + field.getName() + "' is required");
        }
        if (value instanceof List<?> items && items.stream().anyMatch(Objects::isNull)) {
            throw badBody("the field '" + field.getName() + "' holds a null");
        }
    }

    private static ProblemException mismatch(JsonMappingException fault) {
        if (fault.getPath().isEmpty()) {
            return badBody("the body must be one JSON object");
        }
        return badBody("the field '" + fault.getPath().get(0).getFieldName() + "' has a value of the wrong kind");
    }

    private static ProblemException notJson(JsonProcessingException fault) {
        return badBody("the body is not valid JSON: " + SyntaxException.causeOf(fault));
    }

    private static ProblemException badBody(String detail) {
        return ProblemException.badInput("bad_body", detail, "GET /openapi.yaml describes each request.");
    }

    private static final class AbsolutePath extends StdScalarDeserializer<Path> {
        AbsolutePath() {
            super(Path.class);
        }

        @Override
        public Path deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            if (!parser.hasToken(JsonToken.VALUE_STRING)) {
                throw MismatchedInputException.from(parser, Path.class, "not a string");
            }
            return ApiRequest.absolute(parser.getText());
        }
    }
}
