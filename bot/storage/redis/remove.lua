-- Removes a parcel, and makes the conversation's next one due.
local channel, conversation, entry, now = unpack(ARGV)
local stream = 'tarifko:outbox:' .. channel .. ':' .. conversation
local due = 'tarifko:outbox-due:' .. channel

if redis.call('XDEL', stream, entry) == 0 then
  return
end
redis.call('HINCRBY', 'tarifko:outbox-depth', channel, -1)
redis.call('HDEL', 'tarifko:outbox-attempts:' .. channel, conversation)
if redis.call('XLEN', stream) > 0 then
  redis.call('ZADD', due, now, conversation)
else
  redis.call('DEL', stream)
  redis.call('ZREM', due, conversation)
end
