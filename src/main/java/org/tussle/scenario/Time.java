package org.tussle.scenario;

import org.tussle.support.Worded;

/** How a model's time passes, with the words and the setting that go with that. */
public enum Time implements Worded {
    CONTINUOUS("time", "time unit", "epsilon"),
    DISCRETE("generation", "generation", "rounds");

    /** What a moment is called, as on an axis. */
    public final String moment;

    public final String unit;

    /** The run setting that says how fast the fast process is. */
    public final String speedSetting;

    Time(String moment, String unit, String speedSetting) {
        this.moment = moment;
        this.unit = unit;
        this.speedSetting = speedSetting;
    }

    /** The value of that setting. */
    public double speed(Settings run) {
        return this == DISCRETE ? run.rounds() : run.epsilon();
    }

    /** How slow the fast process is. In discrete time, 1 / rounds takes epsilon's part. */
    public double epsilon(Settings run) {
        return this == DISCRETE ? 1.0 / run.rounds() : run.epsilon();
    }

    /** A length of time, with its unit. */
    public String duration(String length) {
        return length + " " + unit + (length.equals("1") ? "" : "s");
    }
}
