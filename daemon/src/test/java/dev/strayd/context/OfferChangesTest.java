package dev.strayd.context;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import dev.strayd.agent.Agent;
import dev.strayd.agent.Location;
import dev.strayd.engine.AgentDefinition;
import dev.strayd.engine.Engine;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Kind;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a branch changes in what is offered, for an agent whose rules do not move with a release. */
class OfferChangesTest extends Scenario {
    private static final Agent OWL = Agent.of("owl", "Owl", Location.file("OWL.md"));

    /** Offers the first line of each file in {@code .owl/skills}, of at most 20 characters, and the servers. */
    private static final class OfferingLoader extends AgentLoader {
        OfferingLoader() {
            super(OWL, "1.0", AgentContext.Basis.DOCUMENTED, List.of(".owl"), List.of(), "Skills.");
        }

        @Override
        protected void load(LoadTrace trace) {}

        @Override
        public Optional<OfferLoader> offerLoader() {
            return Optional.of(offers -> {
                LoadTrace trace = offers.loads();
                for (Path file : trace.disk().list(trace.dir().resolve(".owl/skills"))) {
                    String line = trace.disk()
                            .read(file)
                            .orElseThrow()
                            .text()
                            .lines()
                            .findFirst()
                            .orElse("");
                    OfferedItem skill = OfferedItem.of(
                            Kind.SKILL, file.getFileName().toString(), file, Scope.PROJECT, "a skill", line);
                    if (line.isEmpty()) {
                        offers.skip(skill, AgentContext.Cause.INVALID, "no description");
                    } else {
                        offers.offer(line.length() > 20 ? skill.cutTo(line.substring(0, 20), "too long") : skill);
                    }
                }
                Path settings = trace.dir().resolve(".owl/mcp.json");
                trace.settings(settings)
                        .fieldNames()
                        .forEachRemaining(
                                name -> offers.offer(OfferedItem.server(name, settings, Scope.PROJECT, "a server")));
            });
        }
    }

    @Override
    protected TestDaemon prepare(TestDaemon daemon) {
        return daemon.with(
                new Engine(List.of(new AgentDefinition(OWL, List.of(new OfferingLoader()), List.of())), List.of()));
    }

    @Test
    void eachItemThatDiffersIsNamedWithItsCost() {
        home.assumeInstalled("git");
        home.sh("""
            git init -q -b main p; mkdir -p p/.owl/skills; cd p/.owl/skills
            for name in same body words gone long broken; do echo Ships it > $name; done; echo > mended
            echo '{"db": {"url": "a"}, "docs": {"url": "a"}}' > ../mcp.json; git add ..; git commit -qm one
            echo Step >> body; echo Sends it > words; rm gone; echo Ships it to all of the regions > long; echo > broken
            echo Tags | tee fresh > mended; echo '{"db": {"url": "b"}, "docs": { "url": "a" }}' > ../mcp.json""");

        JsonNode answer = strayd.get("/context/changes?since=main", "dir", home.path("p"));

        assertThat(TestDaemon.each(
                        answer.at("/agents/0/changes"),
                        change -> Stream.of("change", "name", "tokens_before", "tokens_after", "reason")
                                .map(field -> change.get(field).asText())
                                .collect(Collectors.joining(" "))))
                .containsExactly(
                        "cut long 2 5 description cut: too long",
                        "skipped broken 2 null no description",
                        "added fresh null 1 a skill",
                        "added mended null 1 a skill",
                        "removed gone 2 null it is gone",
                        "changed body 2 2 its definition differs, but not its description",
                        "changed words 2 2 its description differs",
                        "changed db 0 0 its settings differ");
        assertThat(answer.at("/agents/0/before/offered_at_start/tokens").asInt())
                .isEqualTo(12);
        assertThat(answer.at("/agents/0/after/offered_at_start/tokens").asInt()).isEqualTo(13);
        assertThat(answer.get("notes").toString()).contains("Not recorded", "Owl");
    }
}
