package dev.strayd.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.NodeList;

/** Checks installing and uninstalling the systemd and launchd units. */
class ServiceFeatureTest extends Scenario {
    private static final String AWKWARD = "my \"tools\" 100% $HOME & <é>\\/strayd";

    @Override
    protected TestDaemon prepare(TestDaemon daemon) {
        return daemon.with("STRAYD_LAUNCHER", home.path(AWKWARD).toString());
    }

    @Test
    void theUnitNamesThisDaemonAndPassesSystemdsCheck() {
        home.assumeInstalled("systemd-analyze");

        strayd.post("/service/install", Map.of("manager", "systemd"));

        assertThat(home.read(".config/systemd/user/strayd.service"))
                .contains("Environment=\"STRAYD_HOME=" + home.path(".strayd") + "\"")
                .contains("ExecStart=/bin/sh \"" + home.top()
                        + "/my \\\"tools\\\" 100%% $$HOME & <é>\\\\/strayd\" --replace\n")
                .doesNotContain("/usr/bin/env");
        assertThat(home.sh("systemd-analyze verify .config/systemd/user/strayd.service"))
                .doesNotContain("strayd.service");
    }

    @Test
    void theShippedUnitPassesSystemdsCheck() {
        home.assumeInstalled("systemd-analyze");

        assertThat(home.sh(
                        "systemd-analyze verify \"$1\"",
                        Path.of("../systemd/strayd.service").toAbsolutePath().toString()))
                .doesNotContain("strayd.service");
    }

    @Test
    void theLaunchAgentIsXmlThatHoldsThePathsAsText() throws Exception {
        strayd.post("/service/install", Map.of("manager", "launchd"));

        var parser = DocumentBuilderFactory.newInstance();
        parser.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        NodeList strings = parser.newDocumentBuilder()
                .parse(home.path("Library/LaunchAgents/dev.strayd.plist").toFile())
                .getElementsByTagName("string");
        assertThat(IntStream.range(0, strings.getLength())
                        .mapToObj(index -> strings.item(index).getTextContent()))
                .startsWith("dev.strayd", home.path(AWKWARD).toString(), "--replace")
                .contains(home.path(".strayd").toString());
    }

    @Test
    void aUnitThatTheUserWroteIsKeptInTheLog() {
        home.write("other/systemd/user/strayd.service", "mine");
        Map<String, ?> request = Map.of("manager", "systemd", "config_home", home.path("other"));

        strayd.post("/service/install", request);
        assertThat(strayd.post("/service/install", request).get("write").isNull())
                .isTrue();
        strayd.post("/service/uninstall", request);
        assertThat(home.path("other/systemd/user/strayd.service")).doesNotExist();

        strayd.post("/undo", Map.of("id", 1));
        assertThat(home.read("other/systemd/user/strayd.service")).isEqualTo("mine");
    }
}
