package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Tone;
import dev.strayd.spec.Check;
import dev.strayd.spec.Names;
import java.util.List;

final class DoctorCommand extends Command {
    DoctorCommand() {
        super("doctor", "Check the installation.\nExits with 1 if a check finds an error.", "strayctl doctor");
    }

    @Override
    public int run(Session session) {
        session.api().bytes(Call.post("/config/reload"));
        List<Check> checks =
                session.showTable(session.api().list(Call.get("/doctor"), Check.class), "", DoctorCommand::row);
        return checks.stream().anyMatch(check -> check.result() == Check.Result.ERROR) ? FAILED : OK;
    }

    private static List<Cell> row(Check check) {
        Tone tone = switch (check.result()) {
            case OK -> Tone.GOOD;
            case WARNING -> Tone.CAUTION;
            case ERROR -> Tone.BAD;
        };
        String text = check.remedy() == null
                ? check.message()
                : check.message() + (check.message().matches("(?s).*[.?]") ? " " : ". ") + check.remedy();
        return List.of(tone.of(Names.of(check.result())), Cell.of(check.name()), Cell.of(text));
    }
}
