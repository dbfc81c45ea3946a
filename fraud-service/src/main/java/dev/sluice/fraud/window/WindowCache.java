package dev.sluice.fraud.window;

import dev.sluice.model.fraud.Rule;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The windows of a process's busy keys, within one budget. The least recently used go first. */
public final class WindowCache {
    private record Address(Object owner, ByteBuffer key) {}

    private record Kept(Windows windows, int weight) {}

    private final Map<Address, Kept> kept = new LinkedHashMap<>();
    private final int maxWeight;
    private long weight;

    public WindowCache(int maxValues) {
        this.maxWeight = maxValues;
    }

    /**
     * Takes a key's windows out, or makes new ones.
     *
     * @param owner one life of one task: what an earlier life left may include work that was rolled back
     */
    public synchronized Windows take(Object owner, byte[] key) {
        Kept found = kept.isEmpty() ? null : kept.remove(new Address(owner, ByteBuffer.wrap(key)));
        if (found == null) {
            return new Windows();
        }
        weight -= found.weight();
        return found.windows();
    }

    /** @param rules the key's rules that are in force */
    public void giveBack(Object owner, byte[] key, Windows windows, List<Rule> rules) {
        int itsWeight = windows.trim(rules, maxWeight);
        if (itsWeight > 0) {
            keep(new Address(owner, ByteBuffer.wrap(key)), new Kept(windows, itsWeight));
        }
    }

    private synchronized void keep(Address address, Kept windows) {
        weight += windows.weight();
        for (Iterator<Kept> eldest = kept.values().iterator();
                weight > maxWeight && eldest.hasNext();
                eldest.remove()) {
            weight -= eldest.next().weight();
        }
        kept.put(address, windows);
    }
}
