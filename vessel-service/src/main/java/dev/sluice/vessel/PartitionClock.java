package dev.sluice.vessel;

/** How far one input partition has been read, in arrival time: the records' timestamps, but never ahead of now. */
final class PartitionClock {
    static final long UNKNOWN = -1;
    private static final long IDLE_MILLIS = 1_000;
    private static final long TICK_EVERY_MILLIS = 2_000;

    private final long longestSilenceMillis;
    private long lastArrival = UNKNOWN;
    private long idleSinceWall = UNKNOWN;
    private long tickSentWall = UNKNOWN;
    private long untold = UNKNOWN;

    PartitionClock(long longestSilenceMillis) {
        this.longestSilenceMillis = longestSilenceMillis;
    }

    /** The time that has surely come. It takes two reports to say so, so that one wrong timestamp expires nothing. */
    long onReport(long arrivalMillis, long wallMillis) {
        long agreed = Math.min(lastArrival, arrivalMillis);
        lastArrival = arrivalMillis;
        idleSinceWall = wallMillis;
        untold = arrivalMillis;
        return agreed;
    }

    /** The time that has surely come, given that nothing before the tick is unread. */
    long onTick(long tickMillis, long wallMillis) {
        untold = tickMillis;
        return Math.min(tickMillis, quietUntil(wallMillis));
    }

    /**
     * The time that has come if no input is waiting. It runs on from the last arrival and doesn't leap to the present,
     * because a pause in a replay of last year's traffic is not a year of silence.
     */
    long quietUntil(long wallMillis) {
        long idle = idleMillis(wallMillis);
        if (lastArrival == UNKNOWN) {
            return idle > longestSilenceMillis ? wallMillis : UNKNOWN;
        }
        return lastArrival + idle;
    }

    boolean wantsTick(long wallMillis) {
        return idleMillis(wallMillis) >= IDLE_MILLIS && wallMillis - tickSentWall >= TICK_EVERY_MILLIS;
    }

    void onTickSent(long wallMillis) {
        tickSentWall = wallMillis;
    }

    /** How far the partition has been read, or UNKNOWN when nothing was read since the last call. */
    long takeProgress() {
        long progress = untold;
        untold = UNKNOWN;
        return progress;
    }

    private long idleMillis(long wallMillis) {
        if (idleSinceWall == UNKNOWN) {
            idleSinceWall = wallMillis;
        }
        return wallMillis - idleSinceWall;
    }
}
