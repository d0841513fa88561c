package org.tussle.space;

/** A grid whose opposite edges join, with four neighbours to a place. Places are numbered row after row. */
public record Lattice(int width, int height) implements Places {
    /** A well-mixed population lives here. */
    public static final Lattice ONE_PLACE = new Lattice(1, 1);

    @Override
    public int count() {
        return width * height;
    }

    @Override
    public int degree(int place) {
        return 4;
    }

    /** They are numbered up, left, down and right. A branch on the direction could not be foreseen, so there is none. */
    @Override
    public int neighbour(int place, int number) {
        int stride = (number & 2) - 1;
        int across = number & 1;
        return at(
                Math.floorMod(column(place) + stride * across, width),
                Math.floorMod(row(place) + stride * (1 - across), height));
    }

    public int column(int place) {
        return place % width;
    }

    public int row(int place) {
        return place / width;
    }

    public int at(int column, int row) {
        return row * width + column;
    }
}
