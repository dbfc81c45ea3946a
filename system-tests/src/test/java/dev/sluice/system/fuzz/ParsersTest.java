package dev.sluice.system.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ParsersTest {
    @Test
    void theFuzzerStartsFromInputsThatAreAccepted() {
        Parsers.seeds()
                .forEach((parser, seeds) ->
                        assertThat(seeds).as(parser).allMatch(seed -> Parsers.accepts(parser, seed.getBytes(UTF_8))));
    }
}
