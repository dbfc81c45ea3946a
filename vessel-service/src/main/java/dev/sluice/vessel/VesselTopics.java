package dev.sluice.vessel;

import dev.sluice.model.kafka.TopicSpec;
import dev.sluice.model.vessel.VesselTopicSpecs;
import dev.sluice.model.vessel.ais.Report;
import dev.sluice.support.topic.Formats;
import dev.sluice.support.topic.Topic;
import dev.sluice.vessel.collision.Encounter;
import dev.sluice.vessel.format.ReportFormat;
import dev.sluice.vessel.gap.FeedNews;
import java.time.Duration;
import org.apache.kafka.common.serialization.Serdes;

/** Every topic of the stream processing, with its serdes. */
public record VesselTopics(
        Topic<byte[], byte[]> input,
        Topic<byte[], byte[]> positions,
        Topic<byte[], byte[]> alerts,
        Topic<byte[], byte[]> tracks,
        Topic<byte[], byte[]> deadLetters,
        Topic<byte[], byte[]> master,
        Topic<byte[], byte[]> zones,
        Topic<byte[], Report> rekeyed,
        Topic<Integer, byte[]> ticks,
        Topic<Integer, byte[]> areas,
        Topic<Long, Encounter> encounters,
        Topic<Integer, FeedNews> feed) {

    static VesselTopics of(VesselTopicSpecs specs) {
        return new VesselTopics(
                Topic.bytes("input", specs.input()),
                Topic.bytes("positions", specs.positions()),
                Topic.bytes("alerts", specs.alerts()),
                Topic.bytes("tracks", specs.tracks()),
                Topic.bytes("dead-letters", specs.deadLetters()),
                Topic.bytes("master", specs.master()),
                Topic.bytes("zones", specs.zones()),
                new Topic<>(
                        "rekeyed",
                        specs.internal("rekeyed"),
                        Serdes.ByteArray(),
                        Formats.of(ReportFormat::write, ReportFormat::read)),
                new Topic<>("ticks", specs.ticks(), Serdes.Integer(), Serdes.ByteArray()),
                new Topic<>("areas", passing(specs, "areas"), Serdes.Integer(), Serdes.ByteArray()),
                new Topic<>(
                        "encounters",
                        passing(specs, "encounters"),
                        Serdes.Long(),
                        Formats.of(Encounter::bytes, Encounter::of)),
                new Topic<>(
                        "feed",
                        TopicSpec.of(specs.internal("feed").name(), 1),
                        Serdes.Integer(),
                        Formats.versionedJson(1, FeedNews.class)));
    }

    /** A busy topic whose records are of no use for long. */
    private static TopicSpec passing(VesselTopicSpecs specs, String role) {
        return specs.internal(role).retainedFor(Duration.ofDays(1));
    }

    /** The alert topic for a step that runs in tasks of its own. */
    Topic<byte[], byte[]> alertsOf(String step) {
        return alerts.as(step + "-alerts");
    }

    /** The ticks that areas ask for, as opposed to those that a partition sends itself. */
    Topic<Integer, byte[]> areaTicks() {
        return ticks.as("area-ticks");
    }
}
