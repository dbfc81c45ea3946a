package dev.sluice.model.vessel;

import dev.sluice.model.Text;
import dev.sluice.model.UnreadableException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;
import tools.jackson.databind.JsonNode;

/** Turns a GeoJSON geometry into valid polygons. An edge takes the short way round, across 180° if need be. */
final class ZoneShapes {
    private static final GeometryFactory FACTORY = new GeometryFactory();

    private ZoneShapes() {}

    static List<Polygon> of(JsonNode geometry) throws UnreadableException {
        String type = geometry.path("type").asString("");
        JsonNode coordinates = geometry.path("coordinates");
        List<Polygon> parts = new ArrayList<>();
        if (type.equals("Polygon")) {
            parts.add(polygon(coordinates));
        } else if (type.equals("MultiPolygon")) {
            for (JsonNode part : filled(coordinates)) {
                parts.add(polygon(part));
            }
        } else {
            throw Zone.invalid("its geometry must be a Polygon or a MultiPolygon, not " + Text.quoted(type));
        }
        return List.copyOf(parts);
    }

    private static JsonNode filled(JsonNode array) throws UnreadableException {
        if (!array.isArray() || array.isEmpty()) {
            throw Zone.invalid("its coordinates are empty, or not nested as its geometry's type needs");
        }
        return array;
    }

    private static Polygon polygon(JsonNode json) throws UnreadableException {
        List<List<Coordinate>> rings = new ArrayList<>();
        for (JsonNode ring : filled(json)) {
            rings.add(ring(ring));
        }
        Polygon shortWay = assemble(rings.stream().map(ZoneShapes::unwrapped).toList());
        TopologyValidationError error = new IsValidOp(shortWay).getValidationError();
        if (error == null) {
            return shortWay;
        }
        // A band round the whole globe is drawn with edges from -180 to 180, which mean the long way.
        Polygon asDrawn = assemble(rings);
        if (asDrawn.getEnvelopeInternal().getWidth() == 360 && asDrawn.isValid()) {
            return asDrawn;
        }
        throw Zone.invalid("its polygon is not valid: %s near longitude %s, latitude %s"
                .formatted(
                        error.getMessage().toLowerCase(Locale.ROOT), error.getCoordinate().x, error.getCoordinate().y));
    }

    private static List<Coordinate> ring(JsonNode json) throws UnreadableException {
        List<Coordinate> ring = new ArrayList<>();
        for (JsonNode point : filled(json)) {
            if (!point.path(0).isNumber() || !point.path(1).isNumber()) {
                throw Zone.invalid("a point is not a longitude and a latitude in numbers");
            }
            double longitude = point.get(0).numberValue().doubleValue();
            double latitude = point.get(1).numberValue().doubleValue();
            if (Math.abs(longitude) > 360 || Math.abs(latitude) > 90) {
                throw Zone.invalid("the point [%s, %s] is not a longitude and a latitude in degrees (WGS84)"
                        .formatted(longitude, latitude));
            }
            ring.add(new Coordinate(longitude, latitude));
        }
        if (ring.size() < 4 || !ring.get(0).equals2D(ring.get(ring.size() - 1))) {
            throw Zone.invalid("a ring must have at least 4 points, and end where it starts");
        }
        return ring;
    }

    /** The ring without jumps in longitude. One that goes round a pole is closed through that pole. */
    private static List<Coordinate> unwrapped(List<Coordinate> ring) {
        List<Coordinate> line = new ArrayList<>();
        Coordinate first = ring.get(0);
        double previous = first.x;
        for (Coordinate point : ring) {
            previous = point.x + turnsBetween(point.x, previous);
            line.add(new Coordinate(previous, point.y));
        }
        if (previous != first.x) {
            double pole = ring.stream().mapToDouble(point -> point.y).sum() < 0 ? -90 : 90;
            line.addAll(List.of(new Coordinate(previous, pole), new Coordinate(first.x, pole), first));
        }
        return line;
    }

    private static Polygon assemble(List<List<Coordinate>> rings) {
        LinearRing shell = shifted(rings.get(0), 0);
        double middle = shell.getEnvelopeInternal().centre().x;
        return FACTORY.createPolygon(
                shell,
                rings.stream()
                        .skip(1)
                        .map(hole -> shifted(hole, turnsBetween(hole.get(0).x, middle)))
                        .toArray(LinearRing[]::new));
    }

    /** The multiple of 360° that brings a longitude nearest to another. */
    private static double turnsBetween(double longitude, double other) {
        return 360 * Math.rint((other - longitude) / 360);
    }

    private static LinearRing shifted(List<Coordinate> ring, double degrees) {
        return FACTORY.createLinearRing(ring.stream()
                .map(point -> new Coordinate(point.x + degrees, point.y))
                .toArray(Coordinate[]::new));
    }
}
