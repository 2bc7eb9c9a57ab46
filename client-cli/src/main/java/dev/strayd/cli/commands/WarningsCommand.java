package dev.strayd.cli.commands;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.Names;
import dev.strayd.spec.Warning;
import java.util.List;
import java.util.TreeMap;

final class WarningsCommand extends Command {
    WarningsCommand() {
        super("warnings", "List what the scans skipped, and why.", "strayctl warnings");
    }

    @Override
    public int run(CommandContext cli) {
        cli.showTable(
                cli.api().requestList(Call.get("/warnings"), Warning.class),
                "No warnings.",
                warning -> List.of(
                        Style.CAUTION.of(Names.of(warning.kind())),
                        Cell.of(cli.display(warning.path()) + ": " + warning.message())));
        return OK;
    }

    static String summary(List<Warning> warnings) {
        String kinds =
                warnings.stream().collect(groupingBy(Warning::kind, TreeMap::new, counting())).entrySet().stream()
                        .map(kind -> Names.of(kind.getKey()).replace('_', ' ') + ": " + kind.getValue())
                        .collect(joining(", "));
        return Formatting.count(warnings.size(), "warning") + " (" + kinds + "). See `strayctl warnings`.";
    }
}
