package dev.sluice.payments.outcome;

import dev.sluice.model.DerivedIds;
import dev.sluice.model.payments.Party;
import dev.sluice.model.payments.Payment;
import dev.sluice.model.xml.XmlWriter;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes a pacs.002.001.10. An optional reference that the schema would refuse is left out. */
public final class Pacs002Writer {
    private static final String NAMESPACE = "urn:iso:std:iso:20022:tech:xsd:pacs.002.001.10";
    private static final int MAX_ID = 35;
    private static final Pattern ID = Pattern.compile("(?s).{1,35}");
    private static final Pattern NAME = Pattern.compile("(?s).{1,140}");
    private static final Pattern UETR =
            Pattern.compile("[a-f0-9]{8}-[a-f0-9]{4}-4[a-f0-9]{3}-[89ab][a-f0-9]{3}-[a-f0-9]{12}");
    private static final Pattern BIC = Pattern.compile("[A-Z0-9]{4}[A-Z]{2}[A-Z0-9]{2}([A-Z0-9]{3})?");
    private static final Pattern CLEARING_SYSTEM = Pattern.compile("\\w{1,5}");
    private static final Pattern ROUTING_NUMBER = Pattern.compile("\\d{9}");
    private static final Pattern DATE_TIME = Pattern.compile(
            "[1-9]\\d{3}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?(Z|[+-](0\\d|1[0-3]):\\d\\d|[+-]14:00)?");

    private Pacs002Writer() {}

    public static String write(Payment payment, StatusAnswer answer, Instant now) {
        Payment.Original original = payment.original();
        // The answer travels back: the payment's receiver instructs, and its sender is instructed.
        Optional<Party> receiver = payment.party(Party.Type.INSTRUCTED_AGENT, Party.Type.CREDITOR_AGENT);
        Optional<Party> sender = payment.party(Party.Type.INSTRUCTING_AGENT, Party.Type.DEBTOR_AGENT);
        XmlWriter xml = new XmlWriter("Document").namespace(NAMESPACE).open("FIToFIPmtStsRpt");
        xml.open("GrpHdr")
                .element("MsgId", messageId(payment, receiver, answer))
                .element("CreDtTm", now.toString())
                .close();
        xml.open("TxInfAndSts")
                .open("OrgnlGrpInf")
                .element("OrgnlMsgId", cut(original.messageId()))
                .element("OrgnlMsgNmId", original.messageType())
                .element("OrgnlCreDtTm", dateTime(original.createdAt()))
                .close();
        xml.element("OrgnlInstrId", fitting(original.instructionId(), ID))
                .element("OrgnlEndToEndId", fitting(original.endToEndId(), ID))
                .element("OrgnlTxId", fitting(original.txId(), ID))
                .element(
                        "OrgnlUETR",
                        fitting(original.uetr() == null ? null : original.uetr().toLowerCase(Locale.ROOT), UETR))
                .element("TxSts", answer.status())
                .element("StsRsnInf/Rsn/Cd", answer.reasonCode());
        if (answer.equals(StatusAnswer.RELEASED)) {
            xml.element("AccptncDtTm", now.toString());
        }
        receiver.ifPresent(bank -> agent(xml, "InstgAgt", bank));
        sender.ifPresent(bank -> agent(xml, "InstdAgt", bank));
        return xml.finish();
    }

    /** FedNow's form: a date, the routing number, and 18 characters, here derived so that a retry repeats them. */
    private static String messageId(Payment payment, Optional<Party> receiver, StatusAnswer answer) {
        String routingNumber =
                receiver.map(bank -> fitting(bank.memberId(), ROUTING_NUMBER)).orElse("");
        byte[] digest = DerivedIds.digest(
                payment.requestId(),
                payment.source().partition(),
                payment.source().offset(),
                answer.status());
        return DateTimeFormatter.BASIC_ISO_DATE.format(LocalDate.ofInstant(payment.receivedAt(), ZoneOffset.UTC))
                + routingNumber
                + HexFormat.of().withUpperCase().formatHex(digest, 0, 9);
    }

    private static void agent(XmlWriter xml, String element, Party bank) {
        xml.open(element).open("FinInstnId").element("BICFI", fitting(bank.bic(), BIC));
        String memberId = fitting(bank.memberId(), ID);
        if (memberId != null) {
            xml.open("ClrSysMmbId")
                    .element("ClrSysId/Cd", fitting(bank.clearingSystem(), CLEARING_SYSTEM))
                    .element("MmbId", memberId)
                    .close();
        } else if (bank.bic() == null) {
            xml.element("Nm", fitting(bank.name(), NAME));
        }
        xml.close().close();
    }

    private static @Nullable String dateTime(@Nullable String text) {
        try {
            String written = fitting(text, DATE_TIME);
            return written != null && DateTimeFormatter.ISO_DATE_TIME.parse(written) != null ? written : null;
        } catch (DateTimeParseException noSuchTime) {
            return null;
        }
    }

    private static @Nullable String fitting(@Nullable String text, Pattern form) {
        return text != null && form.matcher(text).matches() ? text : null;
    }

    private static String cut(String id) {
        return id.substring(0, id.offsetByCodePoints(0, Math.min(MAX_ID, id.codePointCount(0, id.length()))));
    }
}
