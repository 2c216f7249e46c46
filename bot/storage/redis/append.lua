-- Stores a turn with its receipt and its parcel. Returns 0, and stores nothing, if it lost a race.
local conversation, position, at, channel, turn, state, unanswered, receipt, parcel, kept, receipt_kept =
  unpack(ARGV)
local head = 'tarifko:head:' .. conversation
local name = conversation .. ':' .. position

if tonumber(redis.call('HGET', head, 'position') or 0) >= tonumber(position) then
  return 0
end
if receipt ~= '' and not redis.call('SET', 'tarifko:receipt:' .. receipt, 1, 'NX', 'EX', receipt_kept) then
  return 0
end

redis.call('HSET', head, 'position', position, 'at', at, 'state', state)
redis.call('EXPIRE', head, kept)
redis.call('SET', 'tarifko:turn:' .. name, turn, 'EX', kept)
if unanswered == '1' then
  redis.call('ZADD', 'tarifko:unanswered', at, name)
end
if parcel ~= '' then
  redis.call('XADD', 'tarifko:outbox:' .. channel .. ':' .. conversation, '*', 'sealed', parcel, 'at', at)
  redis.call('ZADD', 'tarifko:outbox-due:' .. channel, 'NX', at, conversation)
  redis.call('HINCRBY', 'tarifko:outbox-depth', channel, 1)
end
return 1
