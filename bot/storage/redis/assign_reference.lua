-- Returns the conversation's reference: its old one, else the proposal; nil if that is another's.
local conversation, proposal, kept = unpack(ARGV)
local reference = redis.call('GET', 'tarifko:reference-of:' .. conversation)

if not reference then
  if redis.call('EXISTS', 'tarifko:reference:' .. proposal) == 1 then
    return nil
  end
  reference = proposal
end
redis.call('SET', 'tarifko:reference:' .. reference, conversation, 'EX', kept)
redis.call('SET', 'tarifko:reference-of:' .. conversation, reference, 'EX', kept)
return reference
