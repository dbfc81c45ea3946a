package dev.sluice.cards;

import dev.sluice.cards.catchup.CatchUp;
import dev.sluice.cards.catchup.CatchUpListener;
import dev.sluice.cards.catchup.OffsetListener;
import dev.sluice.cards.table.CardTableStore;
import dev.sluice.support.ServiceMain;
import dev.sluice.support.StreamsApp;
import dev.sluice.support.settings.KafkaSettings;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;

@SpringBootApplication(proxyBeanMethods = false)
@EnableConfigurationProperties(CardFilterProperties.class)
public class CardFilterApplication {
    public static void main(String[] args) {
        ServiceMain.run(CardFilterApplication.class, args);
    }

    @Bean
    CardTableStore cardTable(MeterRegistry meters) {
        return new CardTableStore(meters);
    }

    @Bean
    CatchUpListener catchUp(
            CardFilterProperties properties, KafkaSettings kafka, CardTableStore table, MeterRegistry meters) {
        CardFilterProperties.TopicNames topics = properties.topics();
        return new CatchUpListener(
                () -> new OffsetListener(
                        kafka.clientConfig(), topics.cards(), List.of(topics.transactions(), topics.rekey())),
                new CatchUp(properties.settleTime(), properties.recoveryTime()),
                table::progress,
                meters);
    }

    @Bean
    StreamsApp cardFilter(CardFilterProperties properties, CardTableStore table, CatchUpListener catchUp) {
        return new CardFilterTopology(properties, table, catchUp::clearance);
    }
}
