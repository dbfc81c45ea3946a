-- KEYS: the GEO index, the expiry index, then each vessel's hash.
-- ARGV: the full expiry in ms, then eight values for each vessel.
for i = 3, #KEYS do
  local kind = redis.call('TYPE', KEYS[i]).ok
  if kind ~= 'hash' and kind ~= 'none' then
    return redis.error_reply('REFUSED the key ' .. KEYS[i] .. ' holds a ' .. kind)
  end
end

local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)
for i = 3, #KEYS do
  local first = 2 + (i - 3) * 8
  local mmsi, millis, life, indexed, latitude, longitude, name, json = unpack(ARGV, first, first + 7)
  local known = tonumber(redis.call('HGET', KEYS[i], 'timestampMillis') or '')
  if not known or known <= tonumber(millis) then
    redis.call('HSET', KEYS[i], 'timestampMillis', millis, 'latitude', latitude, 'longitude', longitude,
      'vesselName', name, 'json', json)
    redis.call('PEXPIRE', KEYS[i], life)
    redis.call('ZADD', KEYS[2], now + life, mmsi)
    if indexed == 'true' then
      -- Redis takes a point on 180 degrees east, but no search finds it.
      redis.call('GEOADD', KEYS[1], math.min(tonumber(longitude), 179.999999), latitude, mmsi)
    else
      redis.call('ZREM', KEYS[1], mmsi)
    end
  end
end

-- With no service left to sweep them, the indexes go with their last vessel.
for i = 1, 2 do
  if redis.call('PTTL', KEYS[i]) < tonumber(ARGV[1]) then
    redis.call('PEXPIRE', KEYS[i], ARGV[1])
  end
end
