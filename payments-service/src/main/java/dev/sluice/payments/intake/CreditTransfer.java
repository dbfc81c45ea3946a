package dev.sluice.payments.intake;

import dev.sluice.model.Money;
import dev.sluice.model.Text;
import dev.sluice.model.UnreadableException;
import dev.sluice.model.kafka.Origin;
import dev.sluice.model.payments.Party;
import dev.sluice.model.payments.Payment;
import dev.sluice.model.payments.RequestIds;
import dev.sluice.model.xml.XmlElement;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One CdtTrfTxInf with the headers above it, and the rules that make a payment of them. */
record CreditTransfer(@Nullable XmlElement appHeader, XmlElement groupHeader, XmlElement transaction, int position) {
    /** ISO 20022's amount: at most 18 digits, 5 of them after the point. */
    private static final Pattern AMOUNT = Pattern.compile("\\+?(\\d+(\\.\\d*)?|\\.\\d+)");

    private static final int MAX_DIGITS = 18;
    private static final int MAX_FRACTION_DIGITS = 5;
    private static final Pattern CURRENCY = Pattern.compile("[A-Z]{3}");
    /** What senders put in the mandatory EndToEndId when their customer gave none. */
    private static final Pattern NO_REFERENCE = Pattern.compile("(?i)NOT[ _-]?PROVIDED|NONREF|NOREF|NONE|N/?A|UNKNOWN");

    Payment payment(String messageType, Origin source, Instant receivedAt) throws UnreadableException {
        String messageId = Parties.text(groupHeader, "MsgId");
        if (messageId == null) {
            throw missing("GrpHdr/MsgId");
        }
        Payment.Original original = new Payment.Original(
                messageType,
                messageId,
                Parties.text(groupHeader, "CreDtTm"),
                position,
                Parties.text(transaction, "PmtId/InstrId"),
                Parties.text(transaction, "PmtId/EndToEndId"),
                Parties.text(transaction, "PmtId/TxId"),
                Parties.text(transaction, "PmtId/UETR"));
        String transactionId = transactionId(original);
        BigDecimal amount = amount();
        String currency = currency();
        List<Party> parties = Parties.of(groupHeader, transaction);
        return new Payment(
                transactionId,
                RequestIds.derive(sender(parties), messageId, position, transactionId),
                amount,
                currency,
                name(parties, Party.Type.DEBTOR, "Dbtr"),
                name(parties, Party.Type.CREDITOR, "Cdtr"),
                parties,
                original,
                source,
                receivedAt);
    }

    private static String transactionId(Payment.Original ids) {
        String endToEnd = ids.endToEndId() == null
                        || NO_REFERENCE.matcher(ids.endToEndId()).matches()
                ? null
                : ids.endToEndId();
        return Stream.of(ids.txId(), ids.uetr(), ids.instructionId(), endToEnd)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(ids.messageId() + "-" + ids.position());
    }

    /** The document's own word comes before the envelope's, which FedNow replaces with its own on the way out. */
    private String sender(List<Party> parties) throws UnreadableException {
        List<Party> candidates = new ArrayList<>();
        for (Party.Type type : List.of(Party.Type.INSTRUCTING_AGENT, Party.Type.DEBTOR_AGENT)) {
            parties.stream().filter(party -> party.type() == type).forEach(candidates::add);
        }
        if (appHeader != null) {
            Parties.agent(Party.Type.INSTRUCTING_AGENT, appHeader, "Fr/FIId").ifPresent(candidates::add);
        }
        return candidates.stream()
                .map(CreditTransfer::identity)
                .filter(id -> !id.isEmpty())
                .findFirst()
                .orElse("");
    }

    private static String identity(Party bank) {
        if (bank.memberId() != null) {
            return bank.memberId();
        }
        // XXX is the head office, which the 8-character form also means.
        return bank.bic() != null ? bank.bic().replaceFirst("^(.{8})XXX$", "$1") : bank.label();
    }

    private BigDecimal amount() throws UnreadableException {
        String text = Parties.text(transaction, "IntrBkSttlmAmt");
        if (text == null) {
            throw missing("CdtTrfTxInf/IntrBkSttlmAmt");
        }
        if (AMOUNT.matcher(text).matches()) {
            BigDecimal amount = Money.parse("IntrBkSttlmAmt", text);
            BigDecimal significant = amount.stripTrailingZeros();
            if (significant.scale() <= MAX_FRACTION_DIGITS
                    && significant.precision() - Math.min(0, significant.scale()) <= MAX_DIGITS) {
                return amount;
            }
        }
        throw new UnreadableException(
                "INVALID_AMOUNT",
                "IntrBkSttlmAmt is " + Text.quoted(text)
                        + ", not an amount such as 1250.00 with at most 18 digits, 5 of them decimals");
    }

    private String currency() throws UnreadableException {
        String currency =
                transaction.find("IntrBkSttlmAmt").orElseThrow().attributes().getOrDefault("Ccy", "");
        if (currency.isEmpty()) {
            throw missing("the currency, IntrBkSttlmAmt/@Ccy,");
        }
        if (!CURRENCY.matcher(currency).matches()) {
            throw new UnreadableException(
                    "INVALID_CURRENCY",
                    "IntrBkSttlmAmt/@Ccy is " + Text.quoted(currency) + ", not three capital letters");
        }
        return currency;
    }

    private static String name(List<Party> parties, Party.Type type, String element) throws UnreadableException {
        return parties.stream()
                .filter(party -> party.type() == type)
                .map(Party::label)
                .filter(label -> !label.isEmpty())
                .findFirst()
                .orElseThrow(() -> missing(element + "/Nm, or a BIC in " + element + "/Id/OrgId,"));
    }

    static UnreadableException missing(String element) {
        return new UnreadableException("MISSING_ELEMENT", element + " is missing");
    }
}
