package org.tussle.cli;

import org.tussle.gui.Gui;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "gui",
        description = "Opens a window in which to watch one run.",
        footer = {
            "",
            "SCENARIO may also be a saved run (.tussle). With none, it offers a choice.",
            "Example:  tussle gui rps --size 100"
        })
final class GuiCommand extends Subcommand implements Runnable {

    @Mixin
    final ScenarioOptions scenario = new ScenarioOptions();

    @Override
    public void run() {
        Gui.run(scenario.scenario, scenario.overrides(), main.terminal::warn);
    }
}
