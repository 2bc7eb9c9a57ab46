package dev.strayd.agent;

/** Says where an agent's generated items of one kind go. Each generator has its own spec, which adds the format. */
public interface OutputSpec {
    ItemKind kind();

    /** Returns the file or folder, relative to the project. */
    String path();
}
