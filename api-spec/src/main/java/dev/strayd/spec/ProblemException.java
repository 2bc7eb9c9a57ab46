package dev.strayd.spec;

/** Thrown when a request cannot be carried out, with a cause and a remedy that the user can be shown. */
public final class ProblemException extends RuntimeException {
    private final transient Problem problem;

    public ProblemException(Problem problem) {
        super(problem.detail());
        this.problem = problem;
    }

    public static ProblemException badInput(String code, String detail, String remedy) {
        return of(400, "Bad Request", code, detail, remedy);
    }

    public static ProblemException notFound(String code, String detail, String remedy) {
        return of(404, "Not Found", code, detail, remedy);
    }

    public static ProblemException conflict(String code, String detail, String remedy) {
        return of(409, "Conflict", code, detail, remedy);
    }

    public static ProblemException misconfigured(String code, String detail, String remedy) {
        return of(422, "Unprocessable Content", code, detail, remedy);
    }

    public static ProblemException failed(String code, String detail, String remedy) {
        return of(500, "Internal Server Error", code, detail, remedy);
    }

    public static ProblemException of(int status, String title, String code, String detail, String remedy) {
        return new ProblemException(new Problem("about:blank", title, status, code, detail, remedy));
    }

    public Problem problem() {
        return problem;
    }
}
