package dev.strayd.sync;

import dev.strayd.Home;
import dev.strayd.TestDaemon;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Two devices, and an empty repository between them. */
abstract class SyncScenario {
    static final String TEXT = "one\n\ntwo\n\nthree\n";

    private final List<Device> started = new ArrayList<>();
    Home top;
    Device laptop;
    Device desktop;

    @BeforeEach
    void startDevices(@TempDir Path folder) throws IOException {
        top = new Home(folder.toRealPath());
        top.assumeInstalled("git");
        top.sh("git init -q --bare remote.git");
        laptop = start("laptop");
        desktop = start("desktop");
    }

    @AfterEach
    void stopDevices() throws IOException {
        for (Device device : started) {
            device.strayd().close();
        }
    }

    Device start(String name) {
        Device device = Device.start(top.folder(name), top.path("remote.git"));
        started.add(device);
        return device;
    }

    void setUpBoth(Map<String, ?> request) {
        Stream.of(laptop, desktop).forEach(device -> TestDaemon.ok(device.setUp(request)));
    }

    void syncBoth() {
        Stream.of(laptop, desktop, laptop).forEach(Device::sync);
    }

    /** Every object of every commit, and every name. */
    String allThatTheRemoteHas() {
        return top.sh("cd remote.git; git cat-file --batch-all-objects --batch | tr -d '\\000'; git log --raw strayd");
    }

    /** Runs a script in a checkout of the remote, and pushes what it changed. */
    void tamper(String script) {
        top.sh("rm -rf evil; git clone -q -b strayd remote.git evil; cd evil; " + script
                + "; git add -A; git commit -qm x; git push -q origin strayd");
    }
}
