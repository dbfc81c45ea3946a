CREATE TABLE IF NOT EXISTS vessel_position_history (
    mmsi        UInt32,
    timestamp   DateTime('UTC'),
    millisecond UInt16,
    place_key   UInt64,
    latitude    Float64,
    longitude   Float64,
    speed       Nullable(Float64),
    course      Nullable(Float64),
    heading     Nullable(Int32),
    status      String,
    vessel_name String,
    vessel_type String,
    flag        String,
    destination String,
    late        UInt8,
    suspect     UInt8
) ENGINE = ReplacingMergeTree()
PARTITION BY toYYYYMM(timestamp)
ORDER BY (mmsi, timestamp, millisecond, place_key)
