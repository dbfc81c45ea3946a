package dev.sluice.vessel.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.model.Json;
import dev.sluice.model.vessel.VesselPosition;
import dev.sluice.model.vessel.VesselType;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class PositionJsonTest {
    private final Random random = new Random(11);

    @Test
    void writesWhatJacksonWrites() {
        PositionJson json = new PositionJson();
        for (int i = 0; i < 10_000; i++) {
            VesselPosition position = new VesselPosition(
                    random.nextInt(1_000_000_000),
                    orNull(text()),
                    number(),
                    number(),
                    orNull(number()),
                    orNull(number()),
                    orNull(random.nextInt(360)),
                    orNull(text()),
                    time(),
                    VesselType.values()[random.nextInt(VesselType.values().length)],
                    orNull(text()),
                    orNull(text()),
                    orNull(text()),
                    orNull(random.nextInt()),
                    orNull(number()),
                    orNull(number()),
                    orNull(number()),
                    orNull(number()),
                    orNull(random.nextLong()),
                    random.nextBoolean(),
                    random.nextBoolean(),
                    random.nextBoolean(),
                    time());

            // Read with doubles, because 1.0E-4 and 0.0001 are the same number.
            assertThat(JsonMapper.shared().readTree(json.write(position)))
                    .isEqualTo(JsonMapper.shared().readTree(Json.MAPPER.writeValueAsBytes(position)));
        }
    }

    private <T> T orNull(T value) {
        return random.nextInt(4) == 0 ? null : value;
    }

    private double number() {
        double scale = Math.pow(10, random.nextInt(10));
        return random.nextInt(10) == 0
                ? random.nextGaussian() * Math.pow(10, random.nextInt(-30, 30))
                : Math.rint(random.nextDouble(-180, 180) * scale) / scale;
    }

    private Instant time() {
        long seconds = random.nextLong(-1_000_000_000L, 300_000_000_000L);
        return Instant.ofEpochSecond(seconds, random.nextInt(3) * random.nextInt(400) * 500_000L);
    }

    private String text() {
        List<String> pieces = List.of("MV ", "O'Brien", "\"", "\\", "\n", "\0", "é", "船", "🚢", "\ud800", "<", "~");
        int variety = random.nextBoolean() ? 2 : pieces.size();
        return Stream.generate(() -> pieces.get(random.nextInt(variety)))
                .limit(random.nextInt(50) == 0 ? 200 : random.nextInt(4))
                .collect(Collectors.joining());
    }
}
