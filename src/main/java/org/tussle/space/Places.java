package org.tussle.space;

/** A graph of places, numbered from 0. Engines know space only through this. */
public interface Places {
    int count();

    /** How many neighbours a place has. */
    int degree(int place);

    /** One of them, by its number from 0 up to the degree. */
    int neighbour(int place, int number);
}
