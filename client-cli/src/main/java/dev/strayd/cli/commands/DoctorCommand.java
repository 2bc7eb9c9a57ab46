package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.Check;
import dev.strayd.spec.Names;
import java.util.List;

final class DoctorCommand extends Command {
    DoctorCommand() {
        super("doctor", "Check the installation.\nExits with 1 if a check finds an error.", "strayctl doctor");
    }

    @Override
    public int run(CommandContext cli) {
        cli.api().send(Call.post("/config/reload"));
        List<Check> checks =
                cli.showTable(cli.api().requestList(Call.get("/doctor"), Check.class), "", DoctorCommand::row);
        return checks.stream().anyMatch(check -> check.result() == Check.Result.ERROR) ? FAILED : OK;
    }

    private static List<Cell> row(Check check) {
        Style style = switch (check.result()) {
            case OK -> Style.GOOD;
            case WARNING -> Style.CAUTION;
            case ERROR -> Style.BAD;
        };
        String text = check.remedy() == null
                ? check.message()
                : check.message() + (check.message().matches("(?s).*[.?]") ? " " : ". ") + check.remedy();
        return List.of(style.of(Names.of(check.result())), Cell.of(check.name()), Cell.of(text));
    }
}
