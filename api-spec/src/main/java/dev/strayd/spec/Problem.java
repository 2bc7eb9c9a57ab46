package dev.strayd.spec;

/** An error reply in RFC 9457 form: {@code code} is for programs, {@code detail} and {@code remedy} for people. */
public record Problem(String type, String title, int status, String code, String detail, String remedy) {
    /** Returns the command line's exit code for this problem. */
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
