package dev.sluice.model.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;

class DeadLetterTest {
    private static final Headers WHY = DeadLetter.explanation("BAD", "two\nlines", new Origin("in", 3, 42));

    @Test
    void aLetterKeepsTheRecordAndSaysWhereItCameFrom() {
        Headers own =
                new RecordHeaders().add("trace", new byte[] {1}).add(Origin.TOPIC_HEADER, "forged".getBytes(UTF_8));
        DeadLetter letter = DeadLetter.of(new byte[] {7}, new byte[] {8, 9}, own, WHY, TopicSpec.MAX_MESSAGE_BYTES);
        assertThat(letter.key()).containsExactly(7);
        assertThat(letter.value()).containsExactly(8, 9);
        assertThat(letter.headers())
                .extracting(header -> header.key() + "=" + new String(header.value(), UTF_8))
                .containsExactly(
                        "sluice.reason=BAD",
                        "sluice.message=two lines",
                        "sluice.source.topic=in",
                        "sluice.source.partition=3",
                        "sluice.source.offset=42",
                        "trace=\u0001");
    }

    @Test
    void aLetterThatWouldNotFitItsTopicIsCutAndSaysSo() {
        DeadLetter letter = DeadLetter.of(null, new byte[1_048_500], new RecordHeaders(), WHY, 1_048_576);
        assertThat(letter.value()).hasSize(1_048_576 - 16 * 1024);
        assertThat(letter.headers().lastHeader(DeadLetter.TRUNCATED_HEADER).value())
                .asString()
                .isEqualTo("1048500");
    }
}
