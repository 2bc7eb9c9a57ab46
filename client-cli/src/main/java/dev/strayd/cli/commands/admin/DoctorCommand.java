package dev.strayd.cli.commands.admin;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.terminal.Style;
import dev.strayd.cli.terminal.TableRow;
import dev.strayd.spec.Check;
import java.util.List;

/** {@code strayctl doctor} prints the daemon's checks of the installation. */
final class DoctorCommand extends Command {
    DoctorCommand() {
        super("doctor", "Check the installation.");
        details("Exits with 1 if a check finds an error.");
        examples("strayctl doctor");
    }

    @Override
    public void run(CommandContext cli) {
        cli.send(Call.post("/config/reload"));
        List<Check> checks = cli.showTable(Call.get("/doctor"), Check.class, "", DoctorCommand::fillRow);
        cli.exitWith(checks.stream().anyMatch(check -> check.result() == Check.Result.ERROR) ? FAILED : OK);
    }

    private static void fillRow(Check check, TableRow row) {
        Style style = switch (check.result()) {
            case OK -> Style.GOOD;
            case WARNING -> Style.CAUTION;
            case ERROR -> Style.BAD;
        };
        String text = check.remedy() == null
                ? check.message()
                : check.message() + (check.message().matches("(?s).*[.?]") ? " " : ". ") + check.remedy();
        row.add("", style.of(check.result()));
        row.add("", check.name());
        row.add("", text);
    }
}
