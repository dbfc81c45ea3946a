package dev.sluice.payments.intake;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.model.UnreadableException;
import dev.sluice.model.kafka.Origin;
import dev.sluice.model.xml.XmlElement;
import dev.sluice.model.xml.XmlReader;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the credit transfers of a pacs.008 in whatever wraps them. A message is read whole, or not at all. */
public final class Pacs008Reader {
    private static final Pattern MESSAGE_TYPE = Pattern.compile("pacs\\.008\\.001\\.\\d\\d");
    private static final String FEDNOW_VERSION = "pacs.008.001.08";

    private final XmlReader xml;

    public Pacs008Reader(int maxDepth) {
        xml = new XmlReader(maxDepth);
    }

    public List<Arrival> read(byte[] message, Origin source, Instant receivedAt, boolean replayed)
            throws UnreadableException {
        Walk walk = new Walk(source, receivedAt, replayed);
        xml.visit(message, walk);
        if (!walk.inTransfer) {
            throw new UnreadableException(
                    "NOT_PACS008", "the message has no FIToFICstmrCdtTrf element, so it is no pacs.008");
        }
        if (walk.arrivals.isEmpty()) {
            throw CreditTransfer.missing("FIToFICstmrCdtTrf/CdtTrfTxInf");
        }
        return walk.arrivals;
    }

    private static final class Walk implements XmlReader.Visitor {
        private final List<Arrival> arrivals = new ArrayList<>();
        private final Origin source;
        private final Instant receivedAt;
        private final boolean replayed;
        private String messageType = FEDNOW_VERSION;
        private boolean inTransfer;
        private @Nullable XmlElement appHeader;
        private @Nullable XmlElement groupHeader;
        private int position;

        Walk(Origin source, Instant receivedAt, boolean replayed) {
            this.replayed = replayed;
            this.source = source;
            this.receivedAt = receivedAt;
        }

        @Override
        public boolean wants(String name, Map<String, String> attributes) {
            attributes.values().forEach(this::noteMessageType);
            if (name.equals("FIToFICstmrCdtTrf")) {
                inTransfer = true;
                groupHeader = null;
                position = 0;
            }
            return name.equals("AppHdr") || (inTransfer && (name.equals("GrpHdr") || name.equals("CdtTrfTxInf")));
        }

        @Override
        public void take(XmlElement element) throws UnreadableException {
            switch (element.name()) {
                case "AppHdr" -> {
                    appHeader = element;
                    noteMessageType(requireNonNullElse(element.textAt("MsgDefIdr"), ""));
                }
                case "GrpHdr" -> groupHeader = element;
                default -> arrivals.add(arrival(element));
            }
        }

        private Arrival arrival(XmlElement transaction) throws UnreadableException {
            if (groupHeader == null) {
                throw CreditTransfer.missing("FIToFICstmrCdtTrf/GrpHdr");
            }
            CreditTransfer transfer = new CreditTransfer(appHeader, groupHeader, transaction, ++position);
            try {
                return new Arrival(
                        transfer.payment(messageType, source, receivedAt), transaction.fingerprint(), replayed);
            } catch (UnreadableException e) {
                throw new UnreadableException(e.reason(), "transaction " + position + ": " + e.getMessage());
            }
        }

        private void noteMessageType(String text) {
            Matcher found = MESSAGE_TYPE.matcher(text);
            if (found.find()) {
                messageType = found.group();
            }
        }
    }
}
