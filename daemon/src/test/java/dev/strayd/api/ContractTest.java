package dev.strayd.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.atlassian.oai.validator.model.Request.Method;
import com.atlassian.oai.validator.model.SimpleResponse;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.strayd.ContractFilter;
import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.Event;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.Names;
import dev.strayd.spec.Root;
import dev.strayd.spec.Warning;
import dev.strayd.spec.Write;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.Yaml;

/** Checks that the routes and enums agree with {@code openapi.yaml}. */
class ContractTest extends Scenario {
    private static final JsonNode CONTRACT = new ObjectMapper().valueToTree(new Yaml().load(ContractFilter.TEXT));

    @Test
    void theDaemonHasExactlyTheRoutesAndParametersOfTheContract() {
        var documented = new ArrayList<Router.Route>();
        for (Map.Entry<String, JsonNode> path : CONTRACT.get("paths").properties()) {
            path.getValue().properties().stream()
                    .filter(entry -> !entry.getKey().equals("parameters"))
                    .map(method -> new Router.Route(
                            method.getKey().toUpperCase(Locale.ROOT), path.getKey(), queryOf(method.getValue())))
                    .forEach(documented::add);
        }

        assertThat(strayd.daemon().server().routes()).containsExactlyInAnyOrderElementsOf(documented);
    }

    static Stream<Arguments> enums() {
        return Stream.of(
                arguments(Event.Type.class, "Event/properties/type"),
                arguments(Warning.Kind.class, "Warning/properties/kind"),
                arguments(AgentContext.Cause.class, "Skipped/properties/cause"),
                arguments(Root.State.class, "Root/properties/state"),
                arguments(Mirror.State.class, "Mirror/properties/state"),
                arguments(Write.Cause.class, "Write/properties/cause"),
                arguments(Write.Action.class, "Write/properties/action"));
    }

    @ParameterizedTest
    @MethodSource("enums")
    void theContractNamesEveryConstant(Class<? extends Enum<?>> type, String schema) {
        assertThat(TestDaemon.each(CONTRACT.at("/components/schemas/" + schema + "/enum"), JsonNode::asText))
                .containsExactlyElementsOf(
                        Stream.of(type.getEnumConstants()).map(Names::of).toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"pid\": \"1\"", "\"pid\": 1, \"extra\": 1", "\"pid\": null"})
    void theValidatorCatchesAWrongReply(String rest) {
        var reply = SimpleResponse.Builder.ok()
                .withContentType("application/json")
                .withBody("{\"status\": \"ok\", \"version\": \"1\", " + rest + "}");

        assertThat(ContractFilter.VALIDATOR
                        .validateResponse("/health", Method.GET, reply.build())
                        .hasErrors())
                .isTrue();
    }

    @Test
    void theContractIsServed() {
        assertThat(new String(strayd.request().get("/openapi.yaml").asByteArray(), UTF_8))
                .isEqualTo(ContractFilter.TEXT);
    }

    private static List<String> queryOf(JsonNode operation) {
        return operation
                .path("parameters")
                .valueStream()
                .map(parameter -> parameter.has("$ref")
                        ? CONTRACT.at(parameter.get("$ref").asText().substring(1))
                        : parameter)
                .filter(parameter -> parameter.get("in").asText().equals("query"))
                .map(parameter -> parameter.get("name").asText())
                .toList();
    }
}
