package dev.sluice.model.payments;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.model.kafka.KeyHash;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RequestIdsTest {
    @Test
    void everyIdFitsIbmMqAndLeadsToItsTransactionsPartition() {
        Random random = new Random(1);
        for (int i = 0; i < 5000; i++) {
            String transactionId = "é" + random.nextLong();
            String id = RequestIds.derive("bank", "message", 1, transactionId);
            int partitions = random.nextInt(1, 50);
            assertThat(id).matches("SAN-[0-9A-Z]{20}").startsWith(RequestIds.prefixFor(transactionId));
            assertThat(RequestIds.partition(id, partitions))
                    .isEqualTo(KeyHash.partition(transactionId.getBytes(UTF_8), partitions));
        }
    }

    @Test
    void eachPartOfAPaymentsIdentityChangesItsId() {
        assertThat(List.of(
                        RequestIds.derive("a", "bc", 1, "T"),
                        RequestIds.derive("ab", "c", 1, "T"),
                        RequestIds.derive("x", "bc", 1, "T"),
                        RequestIds.derive("a", "x", 1, "T"),
                        RequestIds.derive("a", "bc", 2, "T"),
                        RequestIds.derive("a", "bc", 1, "U")))
                .doesNotHaveDuplicates();
    }

    /** Duplicates are known by this id, so another derivation would let every stored payment through again. */
    @Test
    void theDerivationNeverChanges() {
        assertThat(RequestIds.derive("DEUTDEFF", "MSG-001", 1, "TX-001")).isEqualTo("SAN-7B0MKW6HF480Q7DEB6VL");
    }
}
