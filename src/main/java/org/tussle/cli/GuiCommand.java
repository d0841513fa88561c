package org.tussle.cli;

import java.util.concurrent.Callable;
import org.tussle.gui.Gui;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "gui",
        description = "Opens a window in which to watch one run.",
        footer = {
            "",
            "SCENARIO may also be a saved run (.tussle). With none, it offers a choice.",
            "Example:  tussle gui rps --size 100"
        })
final class GuiCommand implements Callable<Integer> {
    @ParentCommand
    Main main;

    @Mixin
    final ScenarioOptions scenario = new ScenarioOptions();

    @Override
    public Integer call() {
        Gui.run(scenario.scenario, scenario.overrides(), warning -> main.terminal.error(warning.asWarning()));
        return Main.DONE;
    }
}
