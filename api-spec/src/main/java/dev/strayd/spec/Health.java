package dev.strayd.spec;

/** Proof of life, and which daemon gave it. */
public record Health(String status, String version, long pid) {}
