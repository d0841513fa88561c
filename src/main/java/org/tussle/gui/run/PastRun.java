package org.tussle.gui.run;

import org.tussle.engine.Trajectory;
import org.tussle.model.Model;

/** A run that is no longer the subject of the charts, and is drawn in grey. */
public record PastRun(Model model, Trajectory trajectory) {}
