package dev.strayd.text;

/** Escapes text as agents do when they list it between tags, so that its size can be counted. */
public final class XmlEscapes {
    private XmlEscapes() {}

    public static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&apos;");
    }
}
