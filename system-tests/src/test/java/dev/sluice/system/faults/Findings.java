package dev.sluice.system.faults;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What the checkers found. */
final class Findings {
    private static final int MAX_LISTED = 30;

    private final List<String> problems = new ArrayList<>();
    private long lost;
    private long doubled;
    private long wrong;

    /** Compares how often each output came with how often it should have. */
    synchronized void compare(String what, Map<String, Integer> expected, Map<String, Integer> found) {
        if (expected.isEmpty()) {
            wrong("no " + what + " was expected, so nothing was checked");
        }
        expected.forEach((id, times) -> count(what + " " + id, times, found.getOrDefault(id, 0)));
        found.keySet().stream()
                .filter(id -> !expected.containsKey(id))
                .forEach(id -> wrong("unexpected " + what + " " + id));
    }

    synchronized void count(String what, int expected, int found) {
        lost += Math.max(0, expected - found);
        doubled += Math.max(0, found - expected);
        if (found != expected) {
            list(what + " came " + found + " time(s), not " + expected);
        }
    }

    synchronized void wrong(String problem) {
        wrong++;
        list(problem);
    }

    private void list(String problem) {
        if (problems.size() < MAX_LISTED) {
            problems.add(problem);
        }
    }

    synchronized boolean held() {
        return problems.isEmpty();
    }

    synchronized List<String> problems() {
        return List.copyOf(problems);
    }

    synchronized long lost() {
        return lost;
    }

    synchronized long doubled() {
        return doubled;
    }

    synchronized long wrong() {
        return wrong;
    }
}
