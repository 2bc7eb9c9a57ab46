package dev.strayd.releases;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.yaml.snakeyaml.Yaml;

/** What an OpenAPI document guarantees to clients and demands of them, as lines of text that can be compared. */
record ContractFacts(Set<String> kept, Set<String> demanded) {
    static ContractFacts in(String yaml) {
        JsonNode contract = new ObjectMapper().valueToTree(new Yaml().load(yaml));
        var promises = new ContractFacts(new TreeSet<>(), new TreeSet<>());
        contract.get("paths")
                .forEachEntry((route, methods) -> methods.forEachEntry((method, operation) -> {
                    if (!method.equals("parameters")) {
                        promises.operation(method + " " + route.replaceAll("\\{\\w+}", "{}"), operation, contract);
                    }
                }));
        return promises;
    }

    /** Returns the guarantees that a later contract drops, and the demands that it adds to existing requests. */
    List<String> brokenBy(ContractFacts later) {
        return Stream.concat(
                        kept.stream().filter(promise -> !later.kept.contains(promise)),
                        later.demanded.stream()
                                .filter(demand -> !demanded.contains(demand)
                                        && kept.contains(demand.substring(0, demand.lastIndexOf(" > "))))
                                .map(demand -> demand + " is now required"))
                .toList();
    }

    private void operation(String name, JsonNode operation, JsonNode contract) {
        kept.add(name);
        for (JsonNode reference : operation.path("parameters")) {
            JsonNode parameter = resolve(reference, contract);
            String place = name + " > " + parameter.get("name").asText();
            if (!parameter.get("in").asText().equals("path")) {
                schema(place, parameter.get("schema"), true, contract);
                if (parameter.path("required").asBoolean()) {
                    demanded.add(place);
                }
            }
        }
        JsonNode body = resolve(operation.path("requestBody"), contract);
        body.path("content").forEach(content -> schema(name + " > body", content.get("schema"), true, contract));
        if (body.path("required").asBoolean()) {
            demanded.add(name + " > body");
        }
        operation
                .get("responses")
                .forEachEntry((status, reply) -> resolve(reply, contract)
                        .path("content")
                        .forEachEntry((type, content) ->
                                schema(name + " > " + status + " " + type, content.get("schema"), false, contract)));
    }

    private void schema(String place, JsonNode reference, boolean input, JsonNode contract) {
        JsonNode schema = resolve(reference, contract);
        kept.addAll(List.of(place, place + " is " + schema.path("type").asText()));
        if (schema.path("nullable").asBoolean() == input) {
            kept.add(place + (input ? " may be null" : " is never null"));
        }
        if (schema.has("default")) {
            kept.add(place + " defaults to " + schema.get("default"));
        }
        schema.path("enum").forEach(value -> kept.add(place + " can be " + value));
        schema.path("required")
                .forEach(field -> (input ? demanded : kept)
                        .add(place + " > " + field.asText() + (input ? "" : " is always there")));
        schema.path("properties").forEachEntry((field, inner) -> schema(place + " > " + field, inner, input, contract));
        for (String key : List.of("items", "additionalProperties")) {
            if (schema.path(key).isObject()) {
                schema(place + " > each", schema.get(key), input, contract);
            }
        }
        schema.path("allOf").forEach(part -> schema(place, part, input, contract));
    }

    private static JsonNode resolve(JsonNode node, JsonNode contract) {
        return node.has("$ref") ? resolve(contract.at(node.get("$ref").asText().substring(1)), contract) : node;
    }
}
