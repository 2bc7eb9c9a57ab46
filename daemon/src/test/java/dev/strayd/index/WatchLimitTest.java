package dev.strayd.index;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import dev.strayd.watch.Watchers;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

/** Checks the fallback to polling when the limit on watches is reached. */
class WatchLimitTest extends Scenario {
    private final AtomicBoolean atLimit = new AtomicBoolean(true);

    @Override
    protected TestDaemon prepare(TestDaemon daemon) {
        home.write(".strayd/config.yml", "index:\n  poll_seconds: 1\n");
        return daemon.with(() -> Watchers.limited(atLimit::get));
    }

    @Test
    void aRootSaysSoPollsAndRecovers() {
        strayd.watch("code");
        assertThat(strayd.warnings()).containsExactly("watch_limit code");
        assertThat(strayd.get("/roots").at("/0/error").asText()).contains("polling", "max_user_watches");

        home.write("code/a.md", "");
        soon(() -> assertThat(strayd.get("/files")).hasSize(1));

        atLimit.set(false);
        soon(() -> assertThat(strayd.get("/roots").at("/0/state").asText()).isEqualTo("watching"));
    }

    @Test
    void theLimitCanBeReachedByANewDirectory() {
        atLimit.set(false);
        strayd.watch("code");
        atLimit.set(true);
        home.folder("code/new");
        assertThat(strayd.warnings()).containsExactly("watch_limit code");

        home.write("code/new/a.md", "");

        assertThat(strayd.files()).containsExactly("code/new/a.md");
    }

    @Test
    void aMirrorSaysSoAndPolls() {
        home.write("dir/source", "one");
        strayd.mirror("dir/source", "dir/target");
        assertThat(strayd.warnings()).containsExactly("watch_limit dir");

        home.write("dir/source", "two");

        soon(() -> assertThat(home.read("dir/target")).isEqualTo("two"));
    }
}
