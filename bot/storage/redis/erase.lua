-- Removes a conversation's turns, reference and unsent parcels. Returns the number of turns.
local conversation = ARGV[1]
local head = 'tarifko:head:' .. conversation
local erased = 0

for position = 1, tonumber(redis.call('HGET', head, 'position') or 0) do
  local name = conversation .. ':' .. position
  erased = erased + redis.call('DEL', 'tarifko:turn:' .. name)
  redis.call('ZREM', 'tarifko:unanswered', name)
end
redis.call('DEL', head)

local reference = redis.call('GET', 'tarifko:reference-of:' .. conversation)
if reference then
  redis.call('DEL', 'tarifko:reference:' .. reference, 'tarifko:reference-of:' .. conversation)
end

for _, channel in ipairs(redis.call('HKEYS', 'tarifko:outbox-depth')) do
  local stream = 'tarifko:outbox:' .. channel .. ':' .. conversation
  redis.call('HINCRBY', 'tarifko:outbox-depth', channel, 0 - redis.call('XLEN', stream))
  redis.call('DEL', stream)
  redis.call('ZREM', 'tarifko:outbox-due:' .. channel, conversation)
  redis.call('HDEL', 'tarifko:outbox-attempts:' .. channel, conversation)
end
return erased
