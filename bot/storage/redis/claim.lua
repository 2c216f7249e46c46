-- Leases the first parcel of each conversation that is due.
local channel, now, leased_until, most = unpack(ARGV)
local due = 'tarifko:outbox-due:' .. channel
local claimed = {}

for _, conversation in ipairs(redis.call('ZRANGEBYSCORE', due, '-inf', now, 'LIMIT', 0, most)) do
  local first = redis.call('XRANGE', 'tarifko:outbox:' .. channel .. ':' .. conversation, '-', '+', 'COUNT', 1)[1]
  if first then
    local entry, fields = unpack(first)
    local attempt = redis.call('HINCRBY', 'tarifko:outbox-attempts:' .. channel, conversation, 1)
    redis.call('ZADD', due, leased_until, conversation)
    table.insert(claimed, { entry, conversation, fields[2], fields[4], attempt })
  else -- the stream was evicted or deleted by hand
    redis.call('ZREM', due, conversation)
  end
end
return claimed
