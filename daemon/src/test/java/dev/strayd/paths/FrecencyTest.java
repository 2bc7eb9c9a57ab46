package dev.strayd.paths;

import static java.util.stream.Collectors.toCollection;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.TestDaemon;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrecencyTest extends PathScenario {
    @ParameterizedTest
    @CsvSource({"-5, 40", "3599, 40", "3600, 20", "86399, 20", "86400, 5", "604799, 5", "604800, 2.5"})
    void theScoreIsZoxides(long secondsAgo, double score) {
        Instant now = Instant.parse("2030-01-01T00:00:00Z");

        assertThat(new Frecency(10, Optional.of(now.minusSeconds(secondsAgo))).score(now))
                .isEqualTo(score);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /srv/shop/api   | api        | true
            /srv/shop/api   | SH ap      | true
            /srv/shop/api   | shop/a     | true
            /srv/shop/api   | shop       | false
            /srv/shop/api   | api shop   | false
            /srv/aa         | aa aa      | false
            /srv/cafe\u0301 | CAF\u00c9  | true
            /srv/caf\u00e9  | fe\u0301   | true
            /srv/ΟΔΟΣ       | οδος       | true
            """)
    void keywordsMatchAsInZoxideWhateverTheirCaseAndForm(String path, String words, boolean matches) {
        var row = new PathRow(
                "", Path.of(path), ExpiringTags.decode(""), Instant.EPOCH, Frecency.NEVER, Optional.empty());

        assertThat(new PathFilter(List.of(), "", List.of(words.split(" ", -1)), false).accepts(row))
                .isEqualTo(matches);
    }

    @Test
    void countAndRecencyBothWeigh() {
        Stream.of("habit", "fresh", "never").forEach(strayd::register);
        visit("habit", 3);
        visit("fresh", 1);
        assertThat(listed("sort=frecency")).containsExactly("habit", "fresh", "never");
        assertThat(listed("sort=recent")).containsExactly("fresh", "habit", "never");

        strayd.pass(Duration.ofDays(8));
        visit("fresh", 1);
        assertThat(listed("sort=frecency")).containsExactly("fresh", "habit", "never");
    }

    @Test
    void ranksAgeTogetherAndNoPathIsForgotten() {
        importText("z", "~/big|9999|1700000000\n~/small|1|1700000000\n");
        visit("big", 1);

        assertThat(info("big").get("rank").asDouble()).isBetween(8999.0, 9000.0);
        assertThat(info("small").get("rank").asDouble()).isBetween(0.89, 0.9);
    }

    @Test
    void visitsMadeWhileTheDaemonWasDownCountWithTheirOwnTimes() throws IOException {
        strayd.register("a\nb");
        home.link("link", "a\nb");
        strayd.close();
        home.write(
                ".strayd/shell/visits",
                "1700000000\t~/a\nb\0001700000500\t~/link\0001700000900\t~/unknown\0torn"
                        .replace("~", home.top().toString()));
        strayd.start().settle();

        assertThat(info("a\nb").get("rank").asDouble()).isEqualTo(2);
        assertThat(info("a\nb").get("last_used_at").asText())
                .isEqualTo(Instant.ofEpochSecond(1_700_000_500).toString());
        assertThat(listed("")).hasSize(1);
        assertThat(home.path(".strayd/shell").toFile().list()).containsExactlyInAnyOrder("jump.awk", "jumps", "tags");

        home.write(".strayd/shell/visits", "\t" + home.path("link") + "\0");
        soon(() -> assertThat(info("a\nb").get("rank").asDouble()).isEqualTo(3));
    }

    @Test
    void theShellsTableGivesTheDaemonsClearAnswersAndNoOthers() {
        home.assumeInstalled("awk");
        var random = new Random(11);
        List<String> names = List.of(
                "api",
                "Shop",
                "caf\u00e9",
                "Cafe\u0301s",
                "Ελλάς",
                "a b",
                "x\ny\n",
                "100%0A",
                "-t",
                "back\\slash",
                "12");
        List<String> words = List.of(
                "api",
                "sho",
                "CAF\u00c9",
                "CAFE\u0301",
                "ΕΛΛΆΣ",
                "a b",
                "y",
                "%0a",
                "-t",
                "k\\s",
                "12",
                "p/a",
                "one",
                "two",
                "old");
        var z = new StringBuilder();
        var folders = new ArrayList<String>();
        for (int index = 0; index < 40; index++) {
            String folder = names.get(random.nextInt(names.size())) + "/" + names.get(random.nextInt(names.size()));
            folders.add(folder);
            strayd.register(folder, index == 0 ? "one" : index < 3 ? "two" : "rest");
            if (!folder.contains("\n")) {
                z.append("~/")
                        .append(folder)
                        .append('|')
                        .append(random.nextInt(4))
                        .append('|')
                        .append(strayd.now().getEpochSecond() - 2000L * random.nextInt(500))
                        .append('\n');
            }
        }
        importText("z", z.toString());
        temporarily(folders.get(5), "old", "1s");
        strayd.pass(Duration.ofSeconds(2));
        strayd.settle();

        int clear = 0;
        for (int round = 0; round < 120; round++) {
            List<String> typed = random.ints(round < words.size() ? 0 : random.nextInt(2), 0, words.size())
                    .mapToObj(words::get)
                    .collect(toCollection(ArrayList::new));
            typed.add(words.get(round % words.size()));
            String from = home.path(folders.get(random.nextInt(folders.size()))).toString();
            JsonNode jump = TestDaemon.ok(strayd.request()
                    .queryParam("word", typed)
                    .queryParam("from", from)
                    .get("/paths/jump"));
            String[] arguments = Stream.concat(
                            Stream.of(Long.toString(strayd.now().getEpochSecond()), from), typed.stream())
                    .toArray(String[]::new);
            clear += jump.get("clear").asBoolean() ? 1 : 0;

            assertThat(home.sh("LC_ALL=C awk -f .strayd/shell/jump.awk .strayd/shell/jumps \"$@\"", arguments))
                    .as("%s", typed)
                    .isEqualTo(
                            jump.get("clear").asBoolean()
                                    ? jump.at("/paths/0/path").asText() + "/\n"
                                    : "");
        }
        assertThat(clear).isBetween(30, 110);
    }
}
