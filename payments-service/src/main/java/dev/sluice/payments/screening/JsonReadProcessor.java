package dev.sluice.payments.screening;

import dev.sluice.model.Json;
import dev.sluice.model.UnreadableException;
import dev.sluice.model.payments.PaymentTopicSpecs;
import dev.sluice.payments.PaymentTopics;
import dev.sluice.support.Platform;
import dev.sluice.support.settings.Limits;
import dev.sluice.support.topic.DeadLetters;
import dev.sluice.support.topic.Topic;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import tools.jackson.databind.json.JsonMapper;

/** Reads one JSON input of the correlation side. What it cannot read is a dead letter. */
public abstract class JsonReadProcessor<T> implements Processor<byte[], byte[], Object, Object> {

    private final Class<T> type;
    private final Limits limits;
    private final JsonMapper mapper;
    private final DeadLetters deadLetters;
    protected final int partitions;
    protected ProcessorContext<Object, Object> context;

    protected JsonReadProcessor(Class<T> type, Platform platform, Topic<byte[], byte[]> deadLetterTopic) {
        this.type = type;
        limits = platform.limits();
        mapper = Json.mapper(limits.nesting());
        deadLetters = platform.deadLetters(deadLetterTopic);
        partitions = platform.layout().partitions(PaymentTopics.PENDING.name());
    }

    @Override
    public void init(ProcessorContext<Object, Object> context) {
        this.context = context;
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        try {
            byte[] json = limits.admit(record.value());
            if (takesMarks() && record.headers().lastHeader(PaymentTopicSpecs.READ_MARK_HEADER) != null) {
                context.forward(
                        record.withValue(Json.read(mapper, json, ReadMarks.Mark.class)), CorrelationProcessor.NAME);
            } else {
                accept(Json.read(mapper, json, type), record);
            }
        } catch (UnreadableException e) {
            deadLetters.send(context, record, e);
        }
    }

    protected boolean takesMarks() {
        return true;
    }

    protected abstract void accept(T value, Record<byte[], byte[]> record) throws UnreadableException;
}
