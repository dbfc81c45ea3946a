package dev.sluice.gateway.request;

import dev.sluice.gateway.GatewayProperties;
import dev.sluice.model.payments.PaymentTopicSpecs;
import dev.sluice.support.KafkaMeters;
import dev.sluice.support.settings.KafkaSettings;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.springframework.context.SmartLifecycle;
import org.springframework.kafka.core.DefaultKafkaConsumerFactory;
import org.springframework.kafka.listener.CommonContainerStoppingErrorHandler;
import org.springframework.kafka.listener.ContainerProperties;
import org.springframework.kafka.listener.KafkaMessageListenerContainer;

/** Consumes the requests topic, and commits each batch's offsets after its listener is done with it. */
public final class RequestRelay implements SmartLifecycle {
    /** A batch may wait for the JMS broker through the longest sanctions timeout, which is 10 minutes. */
    private static final Duration MAX_POLL_INTERVAL = Duration.ofMinutes(12);

    private final RequestListener listener;
    private final KafkaMessageListenerContainer<byte[], byte[]> container;

    public RequestRelay(
            GatewayProperties properties, KafkaSettings kafka, RequestListener listener, MeterRegistry meters) {
        Map<String, Object> config = kafka.consumerConfig(PaymentTopicSpecs.GATEWAY_GROUP);
        config.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, properties.batchSize());
        config.put(ConsumerConfig.MAX_POLL_INTERVAL_MS_CONFIG, (int) MAX_POLL_INTERVAL.toMillis());
        ContainerProperties consuming = new ContainerProperties(PaymentTopicSpecs.REQUESTS.name());
        consuming.setAckMode(ContainerProperties.AckMode.BATCH);
        // A commit that fails, as after a long pause, must not stop the relay. The batch is only repeated.
        consuming.setSyncCommits(false);
        consuming.setMessageListener(listener);
        this.listener = listener;
        DefaultKafkaConsumerFactory<byte[], byte[]> consumers =
                new DefaultKafkaConsumerFactory<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        consumers.addPostProcessor(consumer -> {
            // The one consumer lasts as long as the process.
            KafkaMeters.bind(consumer, PaymentTopicSpecs.GATEWAY_GROUP, meters);
            return consumer;
        });
        container = new KafkaMessageListenerContainer<>(consumers, consuming);
        container.setBeanName("requests");
        // Spring's default would skip a batch after some tries. This commits nothing, and fails liveness.
        container.setCommonErrorHandler(new CommonContainerStoppingErrorHandler());
    }

    public boolean isAlive() {
        return container.isInExpectedState();
    }

    /** Whether it is in its consumer group. It may have no partition there, if others have them all. */
    public boolean hasJoined() {
        return container.getAssignedPartitions() != null;
    }

    @Override
    public void start() {
        container.start();
    }

    @Override
    public void stop() {
        listener.stopRetrying();
        container.stop();
    }

    @Override
    public boolean isRunning() {
        return container.isRunning();
    }
}
