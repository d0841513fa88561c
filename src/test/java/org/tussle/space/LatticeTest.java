package org.tussle.space;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LatticeTest {
    @Test
    void neighboursWrapAroundTheEdges() {
        Lattice lattice = new Lattice(4, 3);
        assertThat(neighbours(lattice, lattice.at(0, 0))).containsExactly(8, 3, 4, 1);
        assertThat(neighbours(lattice, lattice.at(3, 2))).containsExactly(7, 10, 3, 8);
    }

    @Test
    void eachLinkGoesBothWays() {
        Lattice lattice = new Lattice(5, 2);
        for (int place = 0; place < lattice.count(); place++) {
            assertThat(lattice.at(lattice.column(place), lattice.row(place))).isEqualTo(place);
            for (int other : neighbours(lattice, place)) {
                assertThat(neighbours(lattice, other)).contains(place);
            }
        }
    }

    private static int[] neighbours(Places places, int place) {
        return IntStream.range(0, places.degree(place))
                .map(number -> places.neighbour(place, number))
                .toArray();
    }
}
