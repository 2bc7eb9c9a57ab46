package dev.strayd;

import dev.strayd.api.ApiServer;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteJDBCLoader;

/**
 * Initialises the classes of SQLite and the HTTP server on another core while the database opens, which shortens the
 * start. Nothing depends on the preloading: whichever thread needs a class first initialises it.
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
