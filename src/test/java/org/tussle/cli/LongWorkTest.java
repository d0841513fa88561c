package org.tussle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tussle.Fixtures;

class LongWorkTest {
    @Test
    void anEstimateIsGivenAtOnceUnlessItMayBeFarTooHigh() {
        List<String> said = new ArrayList<>();
        assertThat(new LongWork(Fixtures.model("rps", ""), 60).warn(said::add).isDone())
                .isTrue();
        assertThat(new LongWork(Fixtures.model("rps", "engine=leap"), 1200)
                        .warn(said::add)
                        .cancel(false))
                .as("still to come")
                .isTrue();
        assertThat(said).isEmpty();
        assertThat(new LongWork(Fixtures.model("rps", ""), 1200).warn(said::add).isDone())
                .isTrue();
        assertThat(said).singleElement().asString().contains("about 20 minutes", "--engine leap");
    }
}
