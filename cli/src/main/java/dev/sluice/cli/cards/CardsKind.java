package dev.sluice.cli.cards;

import dev.sluice.cli.cluster.Outgoing;
import dev.sluice.cli.input.InputFile;
import dev.sluice.cli.kind.Demo;
import dev.sluice.cli.kind.Kind;
import dev.sluice.cli.kind.Reading;
import dev.sluice.cli.stack.LocalStack;
import dev.sluice.cli.stack.Settings;
import dev.sluice.model.kafka.TopicSpec;
import java.util.List;

public final class CardsKind implements Kind {
    @Override
    public String name() {
        return "cards";
    }

    @Override
    public List<String> settingPrefixes() {
        return List.of();
    }

    @Override
    public List<TopicSpec> inputTopics(Settings s) {
        return List.of(TopicSpec.of("x", 1));
    }

    @Override
    public List<String> outcomeTopics(Settings s) {
        return List.of("x");
    }

    @Override
    public List<Outgoing> read(InputFile f, Reading r) {
        return List.of(Outgoing.of("x", null, f.bytes()));
    }

    @Override
    public void start(LocalStack stack) {}

    @Override
    public Demo demo(LocalStack stack) {
        return now -> List.of();
    }
}
