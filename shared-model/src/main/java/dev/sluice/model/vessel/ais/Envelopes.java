package dev.sluice.model.vessel.ais;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.model.UnreadableException;
import dev.sluice.model.vessel.Mmsi;
import dev.sluice.model.vessel.NavigationStatus;
import dev.sluice.model.vessel.Particulars;
import dev.sluice.model.vessel.VesselType;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads the messages of aisstream.io. */
final class Envelopes {
    private Envelopes() {}

    /** Null for a message of a type that Sluice doesn't use. */
    static @Nullable Report read(JsonNode envelope) throws UnreadableException {
        String type = text(envelope, "MessageType");
        JsonFields.require(type != null, "MessageType");
        JsonNode message = envelope.path("Message").path(requireNonNull(type));
        return switch (type) {
            case "PositionReport", "StandardClassBPositionReport", "ExtendedClassBPositionReport" ->
                positionReport(envelope, message, number(message, "Sog"));
            case "LongRangeAisBroadcastMessage" -> {
                double speed = number(message, "Sog");
                yield positionReport(envelope, message, speed == AisMessages.LONG_RANGE_NO_SPEED ? Double.NaN : speed);
            }
            case "ShipStaticData" -> report(envelope, message, null, particulars(message));
            case "StaticDataReport" ->
                report(
                        envelope,
                        message,
                        null,
                        particulars(message.path("ReportA")).over(particulars(message.path("ReportB"))));
            default -> null;
        };
    }

    private static Report positionReport(JsonNode envelope, JsonNode message, double speed) throws UnreadableException {
        JsonFields.require(message.hasNonNull("Latitude"), "Latitude");
        JsonFields.require(message.hasNonNull("Longitude"), "Longitude");
        double status = number(message, "NavigationalStatus");
        Fix fix = Fix.reported(
                time(envelope),
                number(message, "Latitude"),
                number(message, "Longitude"),
                speed,
                number(message, "Cog"),
                number(message, "TrueHeading"),
                Double.isNaN(status) ? null : NavigationStatus.ofCode((int) status));
        return report(envelope, message, fix, particulars(message));
    }

    private static Report report(JsonNode envelope, JsonNode message, @Nullable Fix fix, Particulars particulars)
            throws UnreadableException {
        if (!message.path("Valid").asBoolean(true)) {
            throw new UnreadableException("INVALID_FIELD", "the envelope marks its message as not valid");
        }
        JsonNode metaData = envelope.path("MetaData");
        String mmsi = message.hasNonNull("UserID") ? text(message, "UserID") : text(metaData, "MMSI");
        JsonFields.require(mmsi != null, "UserID");
        return new Report(
                Mmsi.parse(requireNonNull(mmsi)),
                time(envelope),
                fix,
                particulars.over(Particulars.named(text(metaData, "ShipName"))));
    }

    private static long time(JsonNode envelope) throws UnreadableException {
        String time = text(envelope.path("MetaData"), "time_utc");
        JsonFields.require(time != null, "MetaData.time_utc");
        return Timestamps.parse(requireNonNull(time));
    }

    private static Particulars particulars(JsonNode message) throws UnreadableException {
        JsonNode size = message.path("Dimension");
        return new Particulars(
                text(message, "Name"),
                VesselType.ofCode((int) amount(message, message.has("Type") ? "Type" : "ShipType")),
                null,
                text(message, "CallSign"),
                (int) amount(message, "ImoNumber"),
                text(message, "Destination"),
                amount(size, "A") + amount(size, "B"),
                amount(size, "C") + amount(size, "D"),
                amount(message, "MaximumStaticDraught"));
    }

    /** Zero when not known. */
    private static double amount(JsonNode parent, String field) throws UnreadableException {
        double number = number(parent, field);
        return number > 0 && number <= Integer.MAX_VALUE ? number : 0;
    }

    private static double number(JsonNode parent, String field) throws UnreadableException {
        if (!parent.hasNonNull(field)) {
            return Double.NaN;
        }
        JsonNode node = parent.get(field);
        double number = node.isNumber()
                ? node.numberValue().doubleValue()
                : JsonFields.parseNumber(requireNonNullElse(text(parent, field), ""));
        if (!Double.isFinite(number)) {
            throw new UnreadableException("INVALID_FIELD", field + " is not a finite number");
        }
        return number;
    }

    /** AIS pads its text with '@'. */
    private static @Nullable String text(JsonNode parent, String field) throws UnreadableException {
        String text = parent.hasNonNull(field) ? parent.get(field).asString("") : "";
        int padding = text.indexOf('@');
        return JsonFields.bounded(field, padding < 0 ? text : text.substring(0, padding));
    }
}
