package dev.sluice.vessel.gap;

import dev.sluice.model.vessel.ais.Fix;
import dev.sluice.vessel.VesselProperties;
import dev.sluice.vessel.geo.Earth;
import dev.sluice.vessel.watch.Findings;
import dev.sluice.vessel.watch.Slots;
import dev.sluice.vessel.watch.Step;
import dev.sluice.vessel.watch.VesselRule;
import java.nio.ByteBuffer;

/** Reports a ship that fell silent while under way. Whether the ship or the feed is at fault is decided later. */
public final class GapRule implements VesselRule.OnSilence {
    private final VesselProperties.Gaps settings;

    public GapRule(VesselProperties.Gaps settings) {
        this.settings = settings;
    }

    @Override
    public void check(Step step, Findings findings) {
        // Speed decides, because crews often leave a status as it was.
        double knots = step.fix().speedKnots();
        if (Double.isNaN(knots) && step.elapsedMillis() > 0) {
            knots = step.distanceNm() * Earth.HOUR_MILLIS / step.elapsedMillis();
        }
        if (knots >= settings.underWayKnots()) {
            step.state().remember(Slots.GAP, Float.BYTES).putFloat((float) knots);
        } else {
            step.state().forget(Slots.GAP);
        }
    }

    @Override
    public long silenceMillis() {
        return settings.silence().toMillis();
    }

    @Override
    public void onSilence(Step last, Findings findings) {
        ByteBuffer underWay = last.state().recall(Slots.GAP);
        if (underWay != null) {
            last.state().forget(Slots.GAP);
            Fix fix = last.fix();
            findings.silence(new Silence(
                    last.mmsi(),
                    last.vessel().name(),
                    fix.latitude(),
                    fix.longitude(),
                    Earth.round(underWay.getFloat(), 1),
                    fix.timeMillis(),
                    last.arrivalMillis()));
        }
    }
}
