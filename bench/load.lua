-- Has wrk send the requests in a file, each ended by a zero byte, and prints the outcome as a line of JSON.
-- Arguments: FILE MODE SEED. wrk.js describes the modes.

local requests, sent, answered, threads = {}, 0, 0, {}
statuses = {}

---@param counts table<integer, integer>
---@return string
local function as_json(counts)
    local members = {}
    for status, count in pairs(counts) do
        members[#members + 1] = string.format('"%d":%d', status, count)
    end
    return "{" .. table.concat(members, ",") .. "}"
end

---@return string
local function in_order()
    sent = sent + 1
    return requests[sent % #requests + 1]
end

---@return string
local function at_random()
    return requests[math.random(#requests)]
end

---@param status integer
local function count(status)
    statuses[status] = (statuses[status] or 0) + 1
end

-- wrk itself can only stop at a time, and takes one request for a check of its own, so this goes a little further.
---@param status integer
local function count_one_pass(status)
    count(status)
    answered = answered + 1
    if answered > #requests then
        print(string.format('{"statuses":%s}', as_json(statuses)))
        os.exit(0)
    end
end

---@param thread userdata
function setup(thread)
    threads[#threads + 1] = thread
end

---@param args string[]
function init(args)
    local file = assert(io.open(args[1], "rb"))
    for text in file:read("*a"):gmatch("%Z+") do
        requests[#requests + 1] = text
    end
    file:close()
    math.randomseed(tonumber(args[3]))

    local modes = {
        ["once"] = { request = in_order, response = count_one_pass },
        ["fastest"] = { request = at_random },
        ["counted"] = { request = in_order, response = count },
        ["paced"] = { request = at_random, response = count, delay = function() return 5 end },
    }
    local mode = assert(modes[args[2]], "unknown mode")
    request, response, delay = mode.request, mode.response, mode.delay
end

---@param summary { requests: integer, duration: integer, errors: table<string, integer> }
---@param latency userdata
function done(summary, latency)
    local errors = summary.errors
    print(string.format(
        '{"answers":%d,"seconds":%f,"p99":%f,"refused":%d,"broken":%d,"statuses":%s}',
        summary.requests, summary.duration / 1e6, latency:percentile(99) / 1e3, errors.status,
        errors.connect + errors.read + errors.write + errors.timeout, as_json(threads[1]:get("statuses"))
    ))
end
