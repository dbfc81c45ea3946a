package dev.sluice.fraud.detection;

import dev.sluice.model.fraud.Rule;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The rules that are switched on, arranged by what they group by. */
public final class RuleSet {
    private final List<Rule> all;
    private final Map<String, Grouping> groupings = new TreeMap<>();
    private final List<Grouping> others;

    public RuleSet(Collection<Rule> rules) {
        all = rules.stream().filter(Rule::enabled).toList();
        all.stream()
                .collect(Collectors.groupingBy(Grouping::nameOf))
                .forEach((name, members) -> groupings.put(name, Grouping.of(name, members)));
        groupings.putIfAbsent(Grouping.BY_USER, Grouping.of(Grouping.BY_USER, List.of()));
        others = groupings.values().stream()
                .filter(grouping -> !grouping.name().equals(Grouping.BY_USER))
                .toList();
    }

    public List<Rule> all() {
        return all;
    }

    /** One without rules, if its last rule has just gone. */
    public Grouping grouping(String name) {
        Grouping grouping = groupings.get(name);
        return grouping != null ? grouping : Grouping.of(name, List.of());
    }

    /** Every grouping but the one by user. */
    public List<Grouping> otherGroupings() {
        return others;
    }

    /** The fields that any rule needs. */
    public List<String> fields() {
        return all.stream().flatMap(Rule::fields).distinct().toList();
    }
}
