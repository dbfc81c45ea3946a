package dev.sluice.cards.event;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.model.UnreadableException;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SequenceTest {
    @Test
    void whatTheQuickReaderTakesThePatternReadsTheSame() throws UnreadableException {
        Random random = new Random(3);
        String damage = "\"[], -+n09\u0663";
        int taken = 0;
        for (int i = 0; i < 20_000; i++) {
            StringBuilder text = new StringBuilder("[\"%s\",\"%s\"]".formatted(digits(random), digits(random)));
            for (int edits = random.nextInt(3); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                int with = random.nextInt(damage.length());
                text.replace(at, at + random.nextInt(2), damage.substring(with, with + random.nextInt(2)));
            }
            Sequence quick = Sequence.ofUsualSpelling(text.toString());
            if (quick != null) {
                assertThat(quick).as("%s", text).isEqualTo(Sequence.ofAnySpelling(text.toString()));
                taken++;
            }
        }
        assertThat(taken).isBetween(5000, 15_000);
    }

    @Test
    void otherSpellingsAndTheLargestPositionAreRead() throws UnreadableException {
        assertThat(Sequence.of("[null,\"7\"]")).isEqualTo(new Sequence(Sequence.NULL, 7));
        assertThat(Sequence.of("[ 5, 6 ]")).isEqualTo(new Sequence(5, 6));
        assertThat(Sequence.of("[\"1\",\"9223372036854775807\"]")).isEqualTo(new Sequence(1, Long.MAX_VALUE));
    }

    private static String digits(Random random) {
        StringBuilder digits = new StringBuilder();
        random.ints(random.nextInt(22), 0, 10).forEach(digits::append);
        return digits.toString();
    }
}
