-- Sets when a parcel is next due, unless it is gone or has been claimed anew.
local channel, conversation, entry, attempt, due_at = unpack(ARGV)
local waiting = redis.call('XRANGE', 'tarifko:outbox:' .. channel .. ':' .. conversation, entry, entry)[1]

if waiting and redis.call('HGET', 'tarifko:outbox-attempts:' .. channel, conversation) == attempt then
  redis.call('ZADD', 'tarifko:outbox-due:' .. channel, due_at, conversation)
end
