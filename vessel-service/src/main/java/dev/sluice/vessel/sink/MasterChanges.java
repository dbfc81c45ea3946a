package dev.sluice.vessel.sink;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What has changed in the {@code vessels} table. A change is new when the last read's snapshot could not see its
 * database transaction. A counter or a time would miss one that began early and committed late.
 */
final class MasterChanges implements AutoCloseable {
    private static final String EVERY_VESSEL = """
            SELECT mmsi, CASE WHEN v.mmsi IS NOT NULL THEN json_strip_nulls(json_build_object('mmsi', mmsi,
                'vesselName', vessel_name, 'vesselType', vessel_type, 'flag', flag, 'callSign', call_sign, 'imo', imo,
                'destination', destination, 'length', length, 'width', width, 'draught', draught)) END
            FROM vessel_changes FULL JOIN vessels v USING (mmsi)
            """;

    /** A number beyond the present comes from a dump of another server, and would be new for ever. */
    private static final String UNSEEN = """
            WHERE changed_in BETWEEN txid_snapshot_xmin(?::txid_snapshot) AND txid_snapshot_xmax(txid_current_snapshot())
                AND NOT txid_visible_in_snapshot(changed_in, ?::txid_snapshot)
            """;

    private final PostgresDatabase database;
    private @Nullable Connection connection;
    private boolean leading;
    private @Nullable String lastSnapshot;

    MasterChanges(PostgresDatabase database) {
        this.database = database;
    }

    /**
     * Hands over each vessel that changed since the last call, with null for a deleted one. The first call after a
     * close hands over all. Only the instance that holds the database's lock is given any.
     */
    void read(BiConsumer<Integer, @Nullable String> vessel) throws SQLException {
        Connection open = connection();
        leading = leading
                || ask(open, "SELECT pg_try_advisory_lock('vessels'::regclass::oid::bigint)")
                        .equals("t");
        if (leading) {
            String snapshot = ask(open, "SELECT txid_current_snapshot()");
            try (PreparedStatement query = open.prepareStatement(EVERY_VESSEL + (lastSnapshot == null ? "" : UNSEEN))) {
                if (lastSnapshot != null) {
                    query.setString(1, lastSnapshot);
                    query.setString(2, lastSnapshot);
                }
                query.setFetchSize(1000);
                try (ResultSet rows = query.executeQuery()) {
                    while (rows.next()) {
                        vessel.accept(rows.getInt(1), rows.getString(2));
                    }
                }
            }
            lastSnapshot = snapshot;
        }
        open.commit();
    }

    private static String ask(Connection open, String sql) throws SQLException {
        try (Statement query = open.createStatement();
                ResultSet answer = query.executeQuery(sql)) {
            answer.next();
            return answer.getString(1);
        }
    }

    private Connection connection() throws SQLException {
        if (connection == null) {
            connection = database.connect();
            // Frees the lock within a minute when this instance's machine is lost.
            try (Statement keepAlive = connection.createStatement()) {
                keepAlive.execute(
                        "SET tcp_keepalives_idle = 20; SET tcp_keepalives_interval = 10; SET tcp_keepalives_count = 3");
            }
            connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
            connection.setAutoCommit(false);
        }
        return connection;
    }

    @Override
    public void close() {
        PostgresDatabase.closeQuietly(connection);
        connection = null;
        leading = false;
        lastSnapshot = null;
    }
}
