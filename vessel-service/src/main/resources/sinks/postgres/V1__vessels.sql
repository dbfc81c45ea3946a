CREATE TABLE vessel_positions (
    mmsi        integer PRIMARY KEY,
    vessel_name text,
    vessel_type text,
    flag        text,
    destination text,
    status      text,
    latitude    double precision NOT NULL,
    longitude   double precision NOT NULL,
    speed       double precision,
    course      double precision,
    heading     integer,
    suspect     boolean NOT NULL,
    reported_at timestamptz NOT NULL
-- Every row is rewritten all day. Free space keeps those updates within their page.
) WITH (fillfactor = 70);

CREATE TABLE vessel_alerts (
    alert_id        uuid PRIMARY KEY,
    alert_type      text NOT NULL,
    severity        text NOT NULL,
    mmsi            integer NOT NULL,
    vessel_name     text,
    involved_mmsis  integer[],
    latitude        double precision,
    longitude       double precision,
    title           text,
    description     text,
    action_required text,
    details         jsonb,
    occurred_at     timestamptz NOT NULL,
    detected_at     timestamptz
);
CREATE INDEX ON vessel_alerts (mmsi, occurred_at);
CREATE INDEX ON vessel_alerts (occurred_at);

CREATE TABLE vessel_tracks (
    track_id    uuid PRIMARY KEY,
    mmsi        integer NOT NULL,
    vessel_name text,
    vessel_type text,
    started_at  timestamptz NOT NULL,
    ended_at    timestamptz NOT NULL,
    positions   integer,
    distance    double precision,
    mean_speed  double precision,
    top_speed   double precision,
    geometry    jsonb
);
CREATE INDEX ON vessel_tracks (mmsi, started_at);

-- The operator's register. The limits are those of vessel-master, so that a wrong row fails where it is typed.
CREATE TABLE vessels (
    mmsi        integer PRIMARY KEY CHECK (mmsi BETWEEN 1 AND 999999999),
    vessel_name varchar(200),
    vessel_type varchar(200),
    flag        varchar(200),
    call_sign   varchar(200),
    imo         integer CHECK (imo BETWEEN 1 AND 999999999),
    destination varchar(200),
    length      double precision CHECK (length BETWEEN 0 AND 10000),
    width       double precision CHECK (width BETWEEN 0 AND 10000),
    draught     double precision CHECK (draught BETWEEN 0 AND 10000)
);

-- For each vessel that is or was in the register, the database transaction that last touched it.
CREATE TABLE vessel_changes (
    mmsi       integer PRIMARY KEY,
    changed_in bigint NOT NULL DEFAULT txid_current()
);
CREATE INDEX ON vessel_changes (changed_in);

-- Runs as its owner, so that whoever may edit the register needs no right on vessel_changes.
CREATE FUNCTION note_vessel_change() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = "${flyway:defaultSchema}", pg_temp AS $$
BEGIN
    IF TG_OP = 'TRUNCATE' THEN
        UPDATE vessel_changes SET changed_in = txid_current() WHERE mmsi IN (SELECT mmsi FROM vessels);
    ELSE
        INSERT INTO vessel_changes (mmsi)
        SELECT DISTINCT touched FROM unnest(ARRAY[OLD.mmsi, NEW.mmsi]) touched WHERE touched IS NOT NULL
        ON CONFLICT (mmsi) DO UPDATE SET changed_in = excluded.changed_in;
    END IF;
    RETURN NULL;
END
$$;

CREATE TRIGGER note_change AFTER INSERT OR UPDATE OR DELETE ON vessels
    FOR EACH ROW EXECUTE FUNCTION note_vessel_change();
CREATE TRIGGER note_truncate BEFORE TRUNCATE ON vessels
    FOR EACH STATEMENT EXECUTE FUNCTION note_vessel_change();
