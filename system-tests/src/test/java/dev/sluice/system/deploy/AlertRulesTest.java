package dev.sluice.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.model.Json;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;

class AlertRulesTest {

    @Test
    void promtoolAcceptsTheConfigurationAndPassesTheRuleTests() throws Exception {
        Tools.require("promtool");

        assertThat(Tools.succeed("promtool", "check", "config", "monitoring/prometheus.yaml"))
                .contains("rules found");
        assertThat(Tools.succeed("promtool", "test", "rules", "monitoring/alerts.test.yaml"))
                .contains("SUCCESS");
    }

    @Test
    void everyAlertSaysWhatToDoAndIsTestedAndListed() {
        JsonNode file = Json.MAPPER.valueToTree(new Yaml().load(Tools.read("monitoring/alerts.yaml")));

        assertThat(file.findParents("alert")).isNotEmpty().allSatisfy(rule -> {
            String name = rule.get("alert").asString();
            assertThat(rule.at("/annotations/action").asString("")).as(name).isNotBlank();
            assertThat(Tools.read("monitoring/alerts.test.yaml")).contains('"' + name + '"');
            assertThat(Tools.read("docs/monitoring.md")).contains('`' + name + '`');
        });
    }
}
