package org.tussle.model;

/** What an individual can see and do while it revises. */
public interface Player {
    int strategy();

    int strategies();

    /** Picks a peer at random, perhaps itself, and gives the peer's strategy. */
    int pickPeer();

    /** Plays one contest against a random opponent, and gives its payoff. */
    double play();

    /** Watches the peer last picked play a contest of its own, and gives the peer's payoff. */
    double watchPeer();

    double payoffRange();

    double expectedPayoff(int strategy);

    double sharpness();

    /** A uniform random number in [0, 1). */
    double uniform();

    /** A strategy drawn in proportion to e^(sharpness x expected payoff), and to its share too if asked. */
    int drawByLogit(boolean amongPeers);
}
