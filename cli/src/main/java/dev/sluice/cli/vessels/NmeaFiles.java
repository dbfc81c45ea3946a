package dev.sluice.cli.vessels;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.cli.CommandException;
import dev.sluice.cli.cluster.Outgoing;
import dev.sluice.cli.input.InputFile;
import dev.sluice.model.UnreadableException;
import dev.sluice.model.vessel.Mmsi;
import dev.sluice.model.vessel.ais.Sentence;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Files of NMEA sentences. Each becomes a record, keyed by its vessel so that a message's parts stay together. */
final class NmeaFiles {
    private static final Pattern SENTENCE =
            Pattern.compile("(?m)^[ \\t]*(?:\\\\.*\\\\)?(?:[!$][A-Z]{4,5}|[A-Z]{2}VD[MO]),");
    private static final Pattern BEHIND_PREFIX = Pattern.compile("![A-Z]{2}VD[MO],\\d,\\d,");

    private NmeaFiles() {}

    static boolean holdsSentences(InputFile file) {
        if ("{[".indexOf(file.firstCharacter()) >= 0) {
            return false;
        }
        String head = file.text().substring(0, Math.min(file.text().length(), 100_000));
        if (SENTENCE.matcher(head).find()) {
            return true;
        }
        Matcher hidden = BEHIND_PREFIX.matcher(head);
        if (hidden.find()) {
            throw CommandException.unreadable(
                    file.name(),
                    file.lineAt(hidden.start()),
                    "there is text before the NMEA sentence; remove it, or give its time as a tag block, \\c:SECONDS*hh\\");
        }
        return false;
    }

    static List<Outgoing> read(InputFile file, String topic) {
        List<Outgoing> records = new ArrayList<>();
        Map<String, String> senders = new HashMap<>();
        String announcement = "";
        for (String line : file.text().lines().map(String::strip).toList()) {
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            Optional<Sentence> sentence = parse(line);
            if (sentence.map(Sentence::announcedMillis).isPresent()) {
                announcement = line + "\n";
                continue;
            }
            String key = sentence.map(Sentence::part)
                    .map(part -> sender(part, senders))
                    .orElse(null);
            records.add(Outgoing.of(topic, key, (announcement + line).getBytes(UTF_8)));
            announcement = "";
        }
        return records;
    }

    private static @Nullable String sender(Sentence.Part part, Map<String, String> senders) {
        Integer mmsi = part.mmsi();
        if (mmsi == null) {
            return senders.get(part.message());
        }
        senders.put(part.message(), Mmsi.text(mmsi));
        return Mmsi.text(mmsi);
    }

    /** Empty for a faulty line, which is sent all the same, to become a dead letter. */
    static Optional<Sentence> parse(String line) {
        try {
            return Optional.of(Sentence.parse(line));
        } catch (UnreadableException faulty) {
            return Optional.empty();
        }
    }
}
