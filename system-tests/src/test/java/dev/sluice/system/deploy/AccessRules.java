package dev.sluice.system.deploy;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;

/** The tables of docs/access.md as ACLs, so that the page itself is what is tested. */
final class AccessRules {
    private static final Pattern ROW = Pattern.compile("(?m)^\\| (?:`(.*?)` )?\\| (.*?) \\| (.*?) \\| (`.*`) \\|$");

    private AccessRules() {}

    static List<AclBinding> documented() {
        String[] servicesAndRoles = Tools.read("docs/access.md").split("## Roles");
        List<AclBinding> rules = new ArrayList<>(table(servicesAndRoles[0], ", Create, Describe_Configs"));
        rules.addAll(table(servicesAndRoles[1], ""));
        return rules;
    }

    private static List<AclBinding> table(String text, String alsoOnTopics) {
        List<AclBinding> rules = new ArrayList<>();
        String principal = "";
        for (Matcher row = ROW.matcher(text); row.find(); ) {
            principal = requireNonNullElse(row.group(1), principal);
            ResourceType type = ResourceType.valueOf(constant(row.group(3)));
            for (String operation : (row.group(2) + (type == ResourceType.TOPIC ? alsoOnTopics : "")).split(", ")) {
                AccessControlEntry allowed = new AccessControlEntry(
                        "User:" + principal, "*", AclOperation.valueOf(constant(operation)), AclPermissionType.ALLOW);
                for (String name : row.group(4).replace("`", "").split(", ")) {
                    PatternType pattern = name.endsWith("*") ? PatternType.PREFIXED : PatternType.LITERAL;
                    rules.add(new AclBinding(new ResourcePattern(type, name.replace("*", ""), pattern), allowed));
                }
            }
        }
        return rules;
    }

    private static String constant(String words) {
        return words.toUpperCase(Locale.ROOT).replace(' ', '_');
    }
}
