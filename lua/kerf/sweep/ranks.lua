-- Deals tasks to the ranks of kerf-mpi in turn. Each works in its own process, since a process
-- that has started MPI cannot safely fork.

local core = require "kerf.core"
local literal = require "kerf.sweep.literal"

---@param team kerf.Team
---@param tasks integer[]
---@param work fun(task: integer): string
---@param receive fun(task: integer, reply: string): table
---@return table<integer, table> results
local function lead(team, tasks, work, receive)
  local results, awaited = {}, #tasks - math.ceil(#tasks / team.size)
  local function take_letters(wait)
    while awaited > 0 do
      local letter = team.fetch(wait)
      if not letter then return end
      local task, start = string.unpack("j", letter)
      results[task], awaited = receive(task, letter:sub(start)), awaited - 1
    end
  end
  for place = 1, #tasks, team.size do
    results[tasks[place]] = receive(tasks[place], work(tasks[place]))
    take_letters(false)
  end
  take_letters(true)
  return results
end

---@param team kerf.Team
---@param tasks integer[]
---@param work fun(task: integer): string
---@return string[] letters which must be kept until they have arrived
local function follow(team, tasks, work)
  local letters = {}
  for place = 1 + team.rank, #tasks, team.size do
    table.insert(letters, string.pack("j", tasks[place]) .. work(tasks[place]))
    team.post(letters[#letters])
  end
  return letters
end

---@type kerf.Dealer
return function(tasks, _, work, receive)
  local team = core.team
  if team.is_alone then return lead({ size = 1 }, tasks, work, receive) end
  local seed = math.random(0) -- the ranks must draw alike again afterwards
  team.meet()
  local kept = team:alone(team.rank == 0 and lead or follow, team, tasks, work, receive)
  math.randomseed(seed)
  return literal.decode(team.broadcast(team.rank == 0 and literal.encode(kept, "the rows") or ""))
end
