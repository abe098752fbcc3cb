-- The plans in force. After `keys.lua`, this is a script of its own.
--
-- A plan is one hash, which never expires: its head, and the parts of each version in fields such as
-- `entry/7`. The key holds the owner, so no call can reach another's.

local PLAN_FORMAT = 1

local function plan_key(owner, id) return PREFIX .. 'plan:' .. owner .. ':' .. id end
local function plans_key(owner) return PREFIX .. 'plans:' .. owner end
local function creation_key(owner, digest) return PREFIX .. 'plan-creation:' .. owner .. ':' .. digest end
local function import_key(owner, digest) return PREFIX .. 'plan-import:' .. owner .. ':' .. digest end

local function head(key)
  local found = redis.call('HMGET', key, 'id', 'name', 'version', 'summary', 'proposal', 'format')
  if not found[1] then return false end
  if found[5] and redis.call('EXISTS', job_key(found[5])) == 0 then found[5] = false end
  found[6] = tonumber(found[6]) > PLAN_FORMAT
  return found
end

-- The head, and further fields as they are at that same moment.
function operations.read(args)
  local key = args.import and import_key(args.owner, args.import) or plan_key(args.owner, args.id)
  local found, values, bytes = head(key), {}, 0
  if not found then return false end
  for index, field in ipairs(args.fields) do
    if args.most_bytes and bytes > args.most_bytes and (index - 1) % args.together == 0 then break end
    values[index] = redis.call('HGET', key, field)
    bytes = bytes + #(values[index] or '')
  end
  return { found, values }
end

function operations.created(args)
  return redis.call('GET', creation_key(args.owner, args.digest))
end

-- A large value is not passed: it has been stored already, to expire unless it is taken here.
local function values_of(args)
  local values, bytes = {}, 0
  for index, field in ipairs(args.fields) do
    values[field] = args.staged[field] and redis.call('GET', args.staged[field]) or ARGV[2 + index]
    if values[field] == '' then return nil end
    if string.find(field, '/') then bytes = bytes + #values[field] end
  end
  return values, bytes
end

local function publish(args, key)
  local id = args.id
  if args.import then
    if redis.call('EXISTS', plan_key(args.owner, id)) == 1 then id = args.other_id end
    redis.call('RENAME', key, plan_key(args.owner, id))
    key = plan_key(args.owner, id)
    redis.call('PERSIST', key)
    -- Only the next part had a use for it.
    redis.call('HDEL', key, 'state')
  end
  redis.call('HSET', key, 'id', id)
  redis.call('ZADD', plans_key(args.owner), redis.call('INCR', PREFIX .. 'plan-sequence'), id)
  if args.creation then
    redis.call('HSET', key, 'creation', args.creation)
    redis.call('SET', creation_key(args.owner, args.creation), id .. ' ' .. args.fingerprint)
  end
  return key
end

-- Adds versions, but only to the version that they follow. So of two calls at once, one wins.
local function write(args)
  local key = args.import and import_key(args.owner, args.import) or plan_key(args.owner, args.id)
  local stored = redis.call('HMGET', key, 'version', 'bytes')
  if args.creation and operations.created({ owner = args.owner, digest = args.creation }) then return 'stale' end
  if (tonumber(stored[1]) or 0) ~= args.after then return stored[1] and 'stale' or false end
  if (args.publish or args.after == 0) and redis.call('ZCARD', plans_key(args.owner)) >= args.most_plans then
    return 'too many'
  end
  local values, bytes = values_of(args)
  if not values then return redis.error_reply('ERR the version is no longer stored') end
  bytes = bytes + (tonumber(stored[2]) or 0)
  if bytes > args.most_bytes then return 'too large' end

  redis.call('HSET', key, 'format', PLAN_FORMAT, 'id', args.id, 'version', args.version, 'bytes', bytes)
  for field, value in pairs(values) do redis.call('HSET', key, field, value) end
  redis.call('HDEL', key, 'proposal')
  if args.publish then
    key = publish(args, key)
  elseif args.import then
    redis.call('EXPIRE', key, args.import_seconds)
  end
  return head(key)
end

function operations.write(args)
  local reply = write(args)
  for _, staged in pairs(args.staged) do redis.call('DEL', staged) end
  return reply
end

function operations.propose(args)
  local key = plan_key(args.owner, args.id)
  if tonumber(redis.call('HGET', key, 'version')) == args.version then
    redis.call('HSET', key, 'proposal', args.job)
  end
end

function operations.delete(args)
  local key = plan_key(args.owner, args.id)
  local creation = redis.call('HGET', key, 'creation')
  if creation then redis.call('DEL', creation_key(args.owner, creation)) end
  redis.call('ZREM', plans_key(args.owner), args.id)
  return redis.call('DEL', key) == 1
end

function operations.page(args)
  local below = args.cursor and '(' .. args.cursor or '+inf'
  local found = redis.call('ZREVRANGEBYSCORE', plans_key(args.owner), below, '-inf',
    'WITHSCORES', 'LIMIT', 0, args.limit + 1)
  local heads = {}
  for index = 1, math.min(#found / 2, args.limit) do
    heads[index] = head(plan_key(args.owner, found[2 * index - 1]))
  end
  return { heads, #found / 2 > args.limit and found[2 * args.limit] }
end

-- For each owner and id. A plan that is gone has none.
function operations.versions(args)
  local versions = {}
  for index, plan in ipairs(args.plans) do
    versions[index] = redis.call('HGET', plan_key(plan[1], plan[2]), 'version')
  end
  return versions
end

-- As in `main.lua`: a replica must not answer, and what a full Redis is to refuse must begin by adding.
if ARGV[1] ~= 'write' then
  local answer = redis.pcall('DEL', PREFIX .. 'nothing')
  if type(answer) == 'table' and answer.err and string.find(answer.err, 'READONLY') then return answer end
end

return operations[ARGV[1]](cjson.decode(ARGV[2]))
