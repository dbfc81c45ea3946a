package dev.sluice.model.vessel;

import dev.sluice.model.Text;
import dev.sluice.model.UnreadableException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Polygon;
import tools.jackson.databind.JsonNode;

/**
 * A value of {@code vessel-zones}: a GeoJSON feature with a Polygon or a MultiPolygon in WGS84.
 *
 * @param parts in degrees; one that crosses 180° runs on beyond it, so that it stays in one piece
 */
public record Zone(String id, String name, boolean restricted, List<Polygon> parts) {
    public static final int MAX_TEXT_LENGTH = 200;

    public static Zone of(String id, JsonNode feature) throws UnreadableException {
        if (id.isBlank() || id.length() > MAX_TEXT_LENGTH) {
            throw invalid("its id must have 1 to " + MAX_TEXT_LENGTH + " characters");
        }
        if (!feature.path("type").asString("").equals("Feature")) {
            throw invalid("it is not a GeoJSON Feature");
        }
        return new Zone(id, nameOf(feature).orElse(id), restricted(feature), ZoneShapes.of(feature.path("geometry")));
    }

    /** The property "name", or else the first whose own name ends that way, as in exports from a GIS. */
    public static Optional<String> nameOf(JsonNode feature) {
        return property(feature, "name"::equals)
                .or(() -> property(feature, name -> name.endsWith("name")))
                .map(name -> Text.oneLine(name.asString(""), MAX_TEXT_LENGTH - 20))
                .filter(name -> !name.isEmpty());
    }

    private static boolean restricted(JsonNode feature) throws UnreadableException {
        String value = property(feature, "restricted"::equals)
                .map(node -> node.asString("?"))
                .orElse("false");
        if (!value.equalsIgnoreCase("true") && !value.equalsIgnoreCase("false")) {
            throw invalid("restricted must be true or false, not " + Text.quoted(value));
        }
        return value.equalsIgnoreCase("true");
    }

    private static Optional<JsonNode> property(JsonNode feature, Predicate<String> lowerCaseName) {
        return feature.path("properties").properties().stream()
                .filter(property -> lowerCaseName.test(property.getKey().toLowerCase(Locale.ROOT)))
                .map(Map.Entry::getValue)
                .filter(value -> !value.isNull())
                .findFirst();
    }

    static UnreadableException invalid(String why) {
        return new UnreadableException("INVALID_ZONE", why);
    }
}
