package dev.sluice.system.faults;

import java.util.List;

/**
 * Something that goes wrong, and is put right again.
 *
 * @param victims must have work in flight when it strikes, and must get on with their work afterwards
 */
record Fault(String name, List<Target> victims, Strike strike) {

    @FunctionalInterface
    interface Strike {
        void run() throws Exception;
    }
}
