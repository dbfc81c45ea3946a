package dev.sluice.gateway.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.model.Money;
import dev.sluice.model.Text;
import dev.sluice.model.UnreadableException;
import dev.sluice.model.payments.Party;
import dev.sluice.model.payments.RequestIds;
import dev.sluice.model.payments.SanctionsHit;
import dev.sluice.model.payments.SanctionsRequest;
import dev.sluice.model.payments.SanctionsResponse;
import dev.sluice.model.payments.SanctionsStatus;
import dev.sluice.model.xml.XmlElement;
import dev.sluice.model.xml.XmlReader;
import dev.sluice.model.xml.XmlWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The XML that FircoSoft reads and writes: Sluice's default, adapted by a site's stylesheets. */
public final class WireFormat {
    public static final String REQUEST_ID = "RequestId";
    public static final String TRANSACTION_ID = "TransactionId";

    public enum CorrelationId {
        TRANSACTION_ID,
        REQUEST_ID
    }

    private final @Nullable Stylesheet requestStyle;
    private final @Nullable Stylesheet responseStyle;
    private final CorrelationId correlation;
    private final XmlReader reader;

    public WireFormat(
            @Nullable Stylesheet requestStyle,
            @Nullable Stylesheet responseStyle,
            CorrelationId correlation,
            int maxDepth) {
        this.requestStyle = requestStyle;
        this.responseStyle = responseStyle;
        this.correlation = correlation;
        reader = new XmlReader(maxDepth);
    }

    public String body(SanctionsRequest request) throws UnreadableException {
        XmlWriter xml = new XmlWriter("SanctionsRequest")
                .element(REQUEST_ID, request.requestId())
                .element(TRANSACTION_ID, request.transactionId())
                .open("Parties");
        for (Party party : request.parties()) {
            xml.open("Party")
                    .attribute("type", party.type().name())
                    .element("Name", party.label())
                    .element("Account", party.account())
                    .element("Country", party.country())
                    .element("Bic", party.bic())
                    .element("MemberId", party.memberId())
                    .close();
        }
        String amount = Money.bounded("amount", request.amount()).toPlainString();
        String text = xml.close()
                .open("Amount")
                .attribute("currency", request.currency())
                .text(amount)
                .finish();
        return requestStyle == null ? text : requestStyle.apply(text);
    }

    /** A transactionId that looks like a requestId is never used, or its answer could clear that other payment. */
    public String correlationId(SanctionsRequest request) {
        return correlation == CorrelationId.REQUEST_ID || RequestIds.isWellFormed(request.transactionId())
                ? request.requestId()
                : request.transactionId();
    }

    public SanctionsResponse read(RawAnswer answer) throws UnreadableException {
        XmlElement root = document(answer);
        if (!root.name().equals("SanctionsResponse")) {
            throw new UnreadableException(
                    "NOT_AN_ANSWER", "the root element is " + Text.quoted(root.name()) + ", not SanctionsResponse");
        }
        String correlationId = present(answer.correlationId());
        boolean correlatesByRequest = correlationId != null && RequestIds.isWellFormed(correlationId);
        String requestId = agreed(
                REQUEST_ID, root.textAt(REQUEST_ID), answer.requestId(), correlatesByRequest ? correlationId : null);
        String transactionId = agreed(TRANSACTION_ID, root.textAt(TRANSACTION_ID), answer.transactionId(), null);
        if (requestId == null && transactionId == null) {
            transactionId = correlationId;
        }
        try {
            return new SanctionsResponse(
                    requestId, transactionId, result(root), hits(root), root.textAt("Detail", "ErrorMessage"));
        } catch (IllegalArgumentException e) {
            throw new UnreadableException("INVALID_IDS", Text.rootCause(e));
        }
    }

    private XmlElement document(RawAnswer answer) throws UnreadableException {
        String text = answer.isText() ? new String(answer.body(), UTF_8) : null;
        // Read first even when a stylesheet follows: this is what refuses a DTD and deep nesting.
        XmlElement root = text != null ? reader.root(text) : reader.root(answer.body());
        if (responseStyle == null) {
            return root;
        }
        return reader.root(text != null ? responseStyle.apply(text) : responseStyle.apply(answer.body()));
    }

    private static @Nullable String agreed(
            String name, @Nullable String inBody, @Nullable String inProperty, @Nullable String inCorrelation)
            throws UnreadableException {
        List<String> ids = Stream.of(inBody, present(inProperty), inCorrelation)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        if (ids.size() > 1) {
            throw new UnreadableException(
                    "INVALID_IDS",
                    "the answer has two values for " + name + ": " + Text.quoted(ids.get(0)) + " and "
                            + Text.quoted(ids.get(1)));
        }
        return ids.isEmpty() ? null : ids.get(0);
    }

    private static @Nullable String present(@Nullable String id) {
        return id == null || id.isBlank() ? null : id.strip();
    }

    private static SanctionsStatus result(XmlElement root) throws UnreadableException {
        String result = root.textAt("Result");
        return Stream.of(SanctionsStatus.values())
                .filter(status -> status.isAnswer() && status.name().equalsIgnoreCase(result))
                .findFirst()
                .orElseThrow(() -> new UnreadableException(
                        "INVALID_RESULT",
                        "Result is " + (result == null ? "missing" : Text.quoted(result))
                                + "; it must be CLEAR, HIT, POTENTIAL_HIT or ERROR"));
    }

    private static List<SanctionsHit> hits(XmlElement root) throws UnreadableException {
        List<SanctionsHit> hits = new ArrayList<>();
        for (XmlElement group : root.all("Hits")) {
            for (XmlElement hit : group.all("Hit")) {
                hits.add(new SanctionsHit(
                        hit.textAt("ListName"), score(hit.textAt("MatchScore")), hit.textAt("MatchedParty")));
            }
        }
        return hits;
    }

    /** A hit stays a hit, whatever its score looks like. */
    private static @Nullable BigDecimal score(@Nullable String text) {
        try {
            return text == null ? null : Money.parse("MatchScore", text);
        } catch (UnreadableException e) {
            return null;
        }
    }
}
