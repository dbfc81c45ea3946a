package dev.sluice.gateway.answer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.gateway.wire.RawAnswer;
import dev.sluice.gateway.wire.WireFormat;
import jakarta.jms.BytesMessage;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.TextMessage;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Takes the content out of the messages on the response queue. */
final class JmsAnswers {
    private JmsAnswers() {}

    /** @param maxBytes a longer body is cut one byte beyond this, which is enough to refuse it */
    static RawAnswer raw(Message message, long maxBytes) throws JMSException {
        byte[] body = new byte[0];
        if (message instanceof TextMessage text) {
            body = requireNonNullElse(text.getText(), "").getBytes(UTF_8);
        } else if (message instanceof BytesMessage bytes) {
            body = new byte[(int) Math.min(bytes.getBodyLength(), maxBytes + 1)];
            bytes.readBytes(body);
        }
        return new RawAnswer(
                body,
                message instanceof TextMessage,
                property(message, WireFormat.REQUEST_ID),
                property(message, WireFormat.TRANSACTION_ID),
                correlationId(message));
    }

    private static @Nullable String property(Message message, String name) throws JMSException {
        Object value = message.getObjectProperty(name);
        return value instanceof byte[] bytes ? new String(bytes, UTF_8) : Objects.toString(value, null);
    }

    /** IBM MQ pads a correlation id that was given as bytes with zeros. */
    private static @Nullable String correlationId(Message message) throws JMSException {
        String id = message.getJMSCorrelationID();
        if (id != null) {
            return id;
        }
        byte[] bytes = message.getJMSCorrelationIDAsBytes();
        return bytes == null ? null : new String(bytes, UTF_8).replace("\0", "");
    }
}
