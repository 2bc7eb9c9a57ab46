package dev.strayd;

import dev.strayd.api.ApiServer;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteJDBCLoader;

/**
 * A start is mostly libraries initialising their classes, one after another. This has another core do those that come
 * late, while the database is being opened. Nothing depends on it: a class is initialised once, by whoever comes first.
 */
final class ClassPreloader {
    private ClassPreloader() {}

    static void begin() {
        var thread = new Thread(ClassPreloader::preload, "head-start");
        thread.setDaemon(true);
        thread.start();
    }

    private static void preload() {
        try {
            SQLiteJDBCLoader.initialize();
            ApiServer.warmUp();
        } catch (Exception | LinkageError e) {
            LoggerFactory.getLogger(ClassPreloader.class).debug("The start will meet this too, and say so", e);
        }
    }
}
