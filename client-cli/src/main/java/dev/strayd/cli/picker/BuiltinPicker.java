package dev.strayd.cli.picker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jline.keymap.BindingReader;
import org.jline.keymap.KeyMap;
import org.jline.terminal.Attributes;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;
import org.jline.utils.Display;
import org.jline.utils.InfoCmp.Capability;

/** A full-screen fuzzy picker. It draws on standard error, leaving standard output for the chosen path. */
public final class BuiltinPicker {
    private static final int HEADER_ROWS = 2;
    /** How long to wait after an escape byte for the rest of an arrow key, before taking it as the Esc key. */
    private static final long ESCAPE_MILLIS = 50;

    private enum KeyAction {
        TYPE,
        ERASE,
        ERASE_WORD,
        CLEAR,
        UP,
        DOWN,
        CHOOSE,
        CANCEL,
        IGNORE
    }

    private final List<PickerCandidate> all;
    private final Terminal terminal;
    private final Display display;
    private final boolean colour;
    private String typed = "";
    private List<PickerCandidate> shown;
    private int selected;

    private BuiltinPicker(List<PickerCandidate> all, Terminal terminal, boolean colour) {
        this.all = all;
        this.terminal = terminal;
        this.display = new Display(terminal, true);
        this.colour = colour;
        this.shown = all;
    }

    /** Shows the picker and returns the chosen candidate, or empty if the user cancels. */
    public static Optional<PickerCandidate> pick(List<PickerCandidate> all, boolean colour) throws IOException {
        try (Terminal terminal = TerminalBuilder.builder()
                .system(true)
                .dumb(false)
                .systemOutput(TerminalBuilder.SystemOutput.SysErr)
                .encoding(UTF_8)
                .build()) {
            Attributes before = terminal.enterRawMode();
            // Ctrl-C is read as a key, because as a signal it would end the process without restoring the screen.
            Attributes raw = terminal.getAttributes();
            raw.setLocalFlag(Attributes.LocalFlag.ISIG, false);
            terminal.setAttributes(raw);
            terminal.puts(Capability.enter_ca_mode);
            try {
                return new BuiltinPicker(all, terminal, colour).run();
            } finally {
                terminal.puts(Capability.clear_screen);
                terminal.puts(Capability.exit_ca_mode);
                terminal.flush();
                terminal.setAttributes(before);
            }
        } catch (IllegalStateException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private Optional<PickerCandidate> run() {
        var reader = new BindingReader(terminal.reader());
        KeyMap<KeyAction> keys = keys();
        terminal.handle(Terminal.Signal.WINCH, signal -> draw(true));
        draw(true);
        while (true) {
            KeyAction key = requireNonNullElse(reader.readBinding(keys), KeyAction.CANCEL);
            if (key == KeyAction.CANCEL || (key == KeyAction.CHOOSE && !shown.isEmpty())) {
                return key == KeyAction.CANCEL ? Optional.empty() : Optional.of(shown.get(selected));
            }
            press(key, reader.getLastBinding());
            draw(false);
        }
    }

    private synchronized void press(KeyAction key, String letter) {
        switch (key) {
            case TYPE -> retype(typed + letter);
            case ERASE -> retype(typed.replaceFirst(".$", ""));
            case ERASE_WORD -> retype(typed.replaceFirst("\\S*\\s*$", ""));
            case CLEAR -> retype("");
            case UP -> selected = Math.max(0, selected - 1);
            case DOWN -> selected = Math.max(0, Math.min(shown.size() - 1, selected + 1));
            default -> {}
        }
    }

    private void retype(String text) {
        typed = text;
        shown = new PickerQuery(text).rank(all);
        selected = 0;
    }

    private synchronized void draw(boolean fromScratch) {
        int rows = terminal.getRows() > 0 ? terminal.getRows() : 24;
        int columns = terminal.getColumns() > 0 ? terminal.getColumns() : 80;
        if (fromScratch) {
            display.resize(org.jline.terminal.Size.of(columns, rows));
            display.clear();
        }
        var prompt = new AttributedString("> " + typed);
        String keys = "Enter chooses, Esc cancels; tag:GLOB, -tag:GLOB, id:, path:";
        String status = "  " + shown.size() + "/" + all.size() + "  " + keys;
        var lines = new ArrayList<>(List.of(prompt, new AttributedString(status, AttributedStyle.DEFAULT.faint())));
        int room = Math.max(1, rows - HEADER_ROWS);
        int top = Math.max(0, selected - room + 1);
        IntStream.range(top, Math.min(shown.size(), top + room))
                .forEach(index -> lines.add(row(shown.get(index), index == selected, columns)));
        lines.replaceAll(line -> line.columnSubSequence(0, columns - 1));
        display.update(lines, Math.min(prompt.columnLength(), columns - 1));
    }

    /** Renders a candidate's row. A path that is too long is cut at the start, since its end is more distinctive. */
    private AttributedString row(PickerCandidate candidate, boolean isSelected, int columns) {
        var label = new AttributedString(candidate.label());
        int excess = label.columnLength() - (columns - 4);
        AttributedStyle plain = isSelected ? AttributedStyle.BOLD : AttributedStyle.DEFAULT;
        return new AttributedStringBuilder()
                .style(plain)
                .append(isSelected ? "> " : "  ")
                .append(excess > 0 ? "…" + label.columnSubSequence(excess, label.columnLength()) : candidate.label())
                .append("  " + candidate.tagLine(), colour ? plain.foreground(AttributedStyle.CYAN) : plain)
                .toAttributedString();
    }

    private static KeyMap<KeyAction> keys() {
        var keys = new KeyMap<KeyAction>();
        keys.setAmbiguousTimeout(ESCAPE_MILLIS);
        keys.setUnicode(KeyAction.TYPE);
        keys.setNomatch(KeyAction.IGNORE);
        keys.bind(KeyAction.TYPE, KeyMap.range(" -~"));
        keys.bind(KeyAction.ERASE, KeyMap.del(), KeyMap.ctrl('H'));
        keys.bind(KeyAction.ERASE_WORD, KeyMap.ctrl('W'));
        keys.bind(KeyAction.CLEAR, KeyMap.ctrl('U'));
        keys.bind(KeyAction.UP, "\033[A", "\033OA", "\033[Z", KeyMap.ctrl('P'));
        keys.bind(KeyAction.DOWN, "\033[B", "\033OB", "\t", KeyMap.ctrl('N'));
        keys.bind(KeyAction.CHOOSE, "\r", "\n");
        keys.bind(KeyAction.CANCEL, KeyMap.esc(), KeyMap.ctrl('C'), KeyMap.ctrl('D'), KeyMap.ctrl('G'));
        // Other arrow and paging keys are ignored. Left unbound, they would be read as Esc and cancel.
        Stream.of("C", "D", "H", "F", "1~", "3~", "4~", "5~", "6~")
                .forEach(end -> keys.bind(KeyAction.IGNORE, "\033[" + end, "\033O" + end));
        return keys;
    }
}
