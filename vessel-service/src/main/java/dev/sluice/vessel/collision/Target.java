package dev.sluice.vessel.collision;

import dev.sluice.vessel.area.Motion;
import dev.sluice.vessel.geo.Earth;
import dev.sluice.vessel.geo.Vector;

/** A motion with its vectors worked out. */
record Target(Motion motion, Vector place, Vector velocity) {
    static Target of(Motion motion) {
        return new Target(
                motion,
                motion.place(),
                motion.isMoving()
                        ? Vector.velocity(motion.latitude(), motion.longitude(), motion.course(), motion.speedKnots())
                        : Vector.ZERO);
    }

    /** By dead reckoning. */
    Vector placeAt(long timeMillis) {
        return place.plus(velocity, (timeMillis - motion.timeMillis()) / Earth.HOUR_MILLIS);
    }
}
