package dev.strayd.spec;

/** An RFC 9457 problem. {@code code} is for programs; {@code detail} names the cause and {@code remedy} the way out. */
public record Problem(String type, String title, int status, String code, String detail, String remedy) {
    /** The command line's exit code for this problem. */
    public int exitCode() {
        return switch (status) {
            case 400, 413 -> 2;
            case 404 -> 3;
            case 409 -> 4;
            case 422 -> 5;
            default -> 1;
        };
    }
}
