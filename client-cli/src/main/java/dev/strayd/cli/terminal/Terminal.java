package dev.strayd.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strayd.spec.ProblemException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * The user's standard streams. Data goes to standard output and messages to standard error. Colour and progress are
 * used only on a terminal, and control characters are escaped except by {@code verbatim}.
 */
public final class Terminal {
    private static final String CLEAR_LINE = "\r\u001b[K";

    private final PrintStream out;
    private final PrintStream err;
    private final boolean inIsTerminal;
    private final boolean outIsTerminal;
    private final boolean errIsTerminal;
    private final boolean colourAllowed;

    /** Reads from the launcher's environment which streams are terminals, since Java cannot tell. */
    public Terminal(PrintStream out, PrintStream err, Map<String, String> environment) {
        String terminals =
                "dumb".equals(environment.get("TERM")) ? "" : environment.getOrDefault("STRAYCTL_TERMINALS", "");
        this.out = out;
        this.err = err;
        this.inIsTerminal = terminals.contains("0");
        this.outIsTerminal = terminals.contains("1");
        this.errIsTerminal = terminals.contains("2");
        this.colourAllowed = environment.getOrDefault("NO_COLOR", "").isEmpty();
    }

    public boolean hasColour() {
        return outIsTerminal && colourAllowed;
    }

    public boolean allowsColour() {
        return colourAllowed;
    }

    /** Returns whether standard output is a terminal, rather than a pipe or a file. */
    public boolean printsToTerminal() {
        return outIsTerminal;
    }

    public boolean canAsk() {
        return inIsTerminal && errIsTerminal;
    }

    /** Asks a yes-or-no question. Any answer other than "y" or "yes" counts as no. */
    public boolean confirm(String question) {
        out.flush();
        err.print(question + " [y/N] ");
        try {
            String answer = new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine();
            return answer != null && answer.strip().matches("(?i)y(es)?");
        } catch (IOException e) {
            return false;
        }
    }

    public boolean showsProgress() {
        return errIsTerminal;
    }

    public void line(String text) {
        line(Cell.of(text));
    }

    public void line(Cell... cells) {
        for (Cell cell : cells) {
            out.print(cell.style().paint(Formatting.printable(cell.text()), hasColour()));
        }
        out.print('\n');
    }

    /** Prints rows in aligned columns, under a row of headings if any are given. */
    public void table(List<List<Cell>> rows, String... headings) {
        var all = new ArrayList<>(rows);
        if (headings.length > 0 && !rows.isEmpty()) {
            var heading = new ArrayList<Cell>();
            for (int column = 0; column < headings.length; column++) {
                heading.add(new Cell(
                        headings[column], Style.QUIET, rows.get(0).get(column).alignRight()));
            }
            all.add(0, heading);
        }
        TableLayout.format(all, hasColour()).forEach(row -> out.print(row + "\n"));
    }

    /** Prints a table with one row for each item. {@code fillRow} adds an item's cells to its row. */
    public <T> void table(List<T> items, BiConsumer<T, TableRow> fillRow) {
        var rows = new ArrayList<List<Cell>>();
        var row = new TableRow();
        for (T item : items) {
            row = new TableRow();
            fillRow.accept(item, row);
            rows.add(row.cells());
        }
        table(rows, row.headings());
    }

    /** Prints a diff: coloured on a terminal, and otherwise unchanged, so that it can be applied as a patch. */
    public void diff(String diff) {
        if (!outIsTerminal) {
            verbatim(diff);
            return;
        }
        diff.lines().forEach(text -> {
            Style style = text.startsWith("+") ? Style.GOOD : text.startsWith("-") ? Style.BAD : Style.PLAIN;
            line((text.startsWith("@@") ? Style.QUIET : style).of(text));
        });
    }

    /** Prints a file's text: with control characters escaped on a terminal, and otherwise unchanged. */
    public void text(String text) {
        if (outIsTerminal) {
            text.lines().forEach(this::line);
        } else {
            verbatim(text);
        }
    }

    /** Reads a secret from the terminal without echo or, without a terminal, from the first line of input. */
    public String readSecret(String prompt) {
        if (!inIsTerminal) {
            return readInput().lines().findFirst().orElse("");
        }
        // A shell reads the secret, because System.console() exists only if standard output is a terminal too.
        String script =
                "trap 'stty echo; echo >&2' EXIT; trap 'exit 130' INT TERM; stty -echo && printf %s \"$0\" >&2 && IFS= read -r typed && printf %s \"$typed\"";
        try {
            Process shell = new ProcessBuilder("sh", "-c", script, prompt)
                    .inheritIO()
                    .redirectOutput(ProcessBuilder.Redirect.PIPE)
                    .start();
            return new String(shell.getInputStream().readAllBytes(), UTF_8);
        } catch (IOException e) {
            String cause = "the terminal cannot be read: " + e.getMessage();
            throw ProblemException.failed("no_terminal", cause, "Give the passphrase on standard input.");
        }
    }

    /** Reads all of standard input as UTF-8, without a byte order mark. */
    public String readInput() {
        try {
            return UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(System.in.readAllBytes()))
                    .toString()
                    .replaceFirst("^\uFEFF", "");
        } catch (IOException e) {
            throw ProblemException.badInput(
                    "not_text", "standard input is not UTF-8 text", "Convert it, with iconv for example.");
        }
    }

    public void verbatim(String text) {
        out.print(text);
    }

    public void verbatim(byte[] bytes) {
        out.writeBytes(bytes);
    }

    public void say(String message) {
        out.flush();
        err.print(Formatting.printable(message) + "\n");
    }

    /** Prints an error's cause and then its remedy, which may have several lines, on standard error. */
    public void printError(String cause, String remedy) {
        out.flush();
        err.print(Style.BAD.paint("strayctl:", errIsTerminal && colourAllowed) + " " + Formatting.printable(cause)
                + "\n");
        remedy.lines().forEach(this::say);
    }

    /** Replaces the progress line on a terminal. An empty text clears the line. */
    public void progress(String text) {
        if (errIsTerminal) {
            err.print(CLEAR_LINE + Formatting.printable(text));
            err.flush();
        }
    }

    /** Flushes both output streams. Returns false if standard output was closed by its reader. */
    public boolean flush() {
        err.flush();
        return !out.checkError();
    }
}
