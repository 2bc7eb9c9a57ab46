package dev.strayd.spec;

/** The reply to a health check, with the version and process id of the daemon that answered. */
public record Health(String status, String version, long pid) {}
