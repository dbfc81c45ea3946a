package dev.sluice.vessel.geo;

/** Cuts space into cubes. Their traces on the sea are the grid's cells, about as large everywhere. */
public record Grid(double sideNm) {
    /** Odd, so that cells stay distinct, and large, so that neighbours differ in every bit. */
    private static final long SPREAD = 0x9E3779B97F4A7C15L;

    public long cell(Vector place) {
        return cell(index(place.x()), index(place.y()), index(place.z()));
    }

    /** Every cell that comes within a margin of the line between two places, and perhaps a few more. */
    public long[] cover(Vector from, Vector to, double marginNm) {
        int x0 = index(Math.min(from.x(), to.x()) - marginNm);
        int y0 = index(Math.min(from.y(), to.y()) - marginNm);
        int z0 = index(Math.min(from.z(), to.z()) - marginNm);
        int x1 = index(Math.max(from.x(), to.x()) + marginNm);
        int y1 = index(Math.max(from.y(), to.y()) + marginNm);
        int z1 = index(Math.max(from.z(), to.z()) + marginNm);
        long[] cells = new long[(x1 - x0 + 1) * (y1 - y0 + 1) * (z1 - z0 + 1)];
        int count = 0;
        for (int x = x0; x <= x1; x++) {
            for (int y = y0; y <= y1; y++) {
                for (int z = z0; z <= z1; z++) {
                    cells[count++] = cell(x, y, z);
                }
            }
        }
        return cells;
    }

    /** The origin is in the middle of a cube, so that no border runs along the equator or through Greenwich. */
    private int index(double coordinate) {
        return (int) Math.floor(coordinate / sideNm + 0.5);
    }

    private static long cell(long x, long y, long z) {
        return ((x << 42) + (y << 21) + z) * SPREAD;
    }
}
