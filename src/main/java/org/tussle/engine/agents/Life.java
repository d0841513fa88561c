package org.tussle.engine.agents;

/** One individual's history. It is kept only while someone watches, and never affects the run. */
public final class Life {
    public static final long NO_PARENT = -1;

    /** A history at one moment. {@code died} is NaN, and {@code cause} empty, for the living. */
    public record Story(
            long id,
            long parent,
            int bornAs,
            int klass,
            double born,
            double died,
            String cause,
            long contests,
            double payoff,
            long switches,
            long offspring) {}

    final long id;
    private final long parent;
    private final int bornAs;
    private final double born;
    int klass;
    double died = Double.NaN;
    String cause = "";
    long contests;
    double payoff;
    long switches;
    long offspring;

    Life(long id, long parent, int klass, double born) {
        this.id = id;
        this.parent = parent;
        this.bornAs = klass;
        this.klass = klass;
        this.born = born;
    }

    Life(Story story) {
        this(story.id(), story.parent(), story.bornAs(), story.born());
        klass = story.klass();
        contests = story.contests();
        payoff = story.payoff();
        switches = story.switches();
        offspring = story.offspring();
    }

    public long id() {
        return id;
    }

    public int klass() {
        return klass;
    }

    public Story story() {
        return new Story(id, parent, bornAs, klass, born, died, cause, contests, payoff, switches, offspring);
    }

    void played(double won) {
        contests++;
        payoff += won;
    }

    void adopt(int next) {
        switches += next == klass ? 0 : 1;
        klass = next;
    }
}
