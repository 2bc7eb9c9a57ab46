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

/** The base of the sync tests: starts two devices, and makes an empty repository to be their remote. */
abstract class SyncScenario {
    static final String TEXT = "one\n\ntwo\n\nthree\n";

    private final List<TestDevice> started = new ArrayList<>();
    Home sandbox;
    TestDevice laptop;
    TestDevice desktop;

    @BeforeEach
    void startDevices(@TempDir Path folder) throws IOException {
        sandbox = new Home(folder.toRealPath());
        sandbox.assumeInstalled("git");
        sandbox.sh("git init -q --bare remote.git");
        laptop = start("laptop");
        desktop = start("desktop");
    }

    @AfterEach
    void stopDevices() throws IOException {
        for (TestDevice device : started) {
            device.strayd().close();
        }
    }

    TestDevice start(String name) {
        TestDevice device = TestDevice.start(sandbox.folder(name), sandbox.path("remote.git"));
        started.add(device);
        return device;
    }

    void setUpBoth(Map<String, ?> request) {
        Stream.of(laptop, desktop).forEach(device -> TestDaemon.ok(device.setUp(request)));
    }

    void syncBoth() {
        Stream.of(laptop, desktop, laptop).forEach(TestDevice::sync);
    }

    /** Returns the bytes of every Git object on the remote, and the names of all its files, as one text. */
    String remoteContents() {
        return sandbox.sh(
                "cd remote.git; git cat-file --batch-all-objects --batch | tr -d '\\000'; git log --raw strayd");
    }

    /** Runs a script in a checkout of the remote, and pushes what it changed. */
    void tamper(String script) {
        sandbox.sh("rm -rf evil; git clone -q -b strayd remote.git evil; cd evil; " + script
                + "; git add -A; git commit -qm x; git push -q origin strayd");
    }
}
