package dev.sluice.vessel.collision;

import dev.sluice.model.vessel.NavigationStatus;
import dev.sluice.model.vessel.VesselAlert;
import dev.sluice.model.vessel.VesselType;
import dev.sluice.vessel.VesselProperties;
import dev.sluice.vessel.area.Motion;
import dev.sluice.vessel.geo.Earth;
import org.jspecify.annotations.Nullable;

/** When two vessels are at risk of collision, and how gravely. */
public final class CollisionRule {
    /** A tug or a pilot boat that closes more slowly than this is coming alongside. */
    private static final double ALONGSIDE_KNOTS = 5;
    /** In a harbour they also run out to meet ships, at a speed that is still their own choice. */
    private static final double WORKING_KNOTS = 12;

    private final VesselProperties.Collisions settings;
    private final long reportsWithinMillis;
    private final long horizonMillis;

    public CollisionRule(VesselProperties.Collisions settings) {
        this.settings = settings;
        reportsWithinMillis = settings.reportsWithin().toMillis();
        horizonMillis = settings.horizon().toMillis();
    }

    /** How far ahead of a report its vessel's path can matter. */
    long lookAheadMillis() {
        return horizonMillis + reportsWithinMillis;
    }

    /** How far away a vessel can matter to one that is no faster, as a danger or as part of a crowd. */
    public double reachNm(double knots) {
        double closingNm = 2 * (knots + 0.1) * lookAheadMillis() / Earth.HOUR_MILLIS;
        return Math.max(closingNm + settings.cpaNm(), settings.crowdRadiusNm()) + 0.1;
    }

    /** A vessel at a berth is part of the shore. One that moves without a known course cannot be reckoned. */
    static boolean takesPart(Motion motion) {
        return motion.isMoving()
                || (motion.speedKnots() < Motion.STILL_KNOTS && motion.hold() != NavigationStatus.Hold.MOORED);
    }

    /** The approach, if it would be a risk in open water. */
    @Nullable
    Approach inOpenWater(Target own, Target other) {
        if (Math.abs(own.motion().timeMillis() - other.motion().timeMillis()) > reportsWithinMillis) {
            return null;
        }
        Approach approach = Approach.between(own, other);
        if (approach == null || approach.cpaNm() >= settings.cpaNm() || approach.toCpaMillis() > horizonMillis) {
            return null;
        }
        boolean alongside =
                (assists(own.motion()) || assists(other.motion())) && approach.relativeKnots() < ALONGSIDE_KNOTS;
        return alongside ? null : approach;
    }

    /** Whether an open-water risk is still one where passing close is the rule. */
    boolean inCrowdedWater(Motion own, Motion other, Approach approach) {
        return approach.cpaNm() < settings.crowdedCpaNm()
                && approach.toCpaMillis() <= settings.crowdedHorizon().toMillis()
                && !isBerthed(own)
                && !isBerthed(other)
                && !((assists(own) || assists(other)) && approach.relativeKnots() < WORKING_KNOTS);
    }

    /** Many vessels at a berth have no status, or a stale one. */
    private static boolean isBerthed(Motion motion) {
        return !motion.isMoving() && motion.hold() != NavigationStatus.Hold.ANCHORED;
    }

    private static boolean assists(Motion motion) {
        return motion.type() == VesselType.TUG || motion.type() == VesselType.PILOT;
    }

    VesselAlert.Severity severity(Approach approach) {
        if (approach.toCpaMillis() < settings.highWithin().toMillis()) {
            return VesselAlert.Severity.HIGH;
        }
        return approach.toCpaMillis() <= settings.mediumWithin().toMillis()
                ? VesselAlert.Severity.MEDIUM
                : VesselAlert.Severity.LOW;
    }
}
