-- Clusters of cracks and holes that touch each other, which grow as one crack. Curves go by their
-- names in messages.

local check = require "kerf.check" "kerf.grow"

local clusters = {}

local OUTLINE = "the outline"

---Which cracks and boundaries touch each other.
---@param figure kerf.shape.Figure
---@return table<string, table<string, boolean>>
local function contacts_of(figure)
  local contacts, near = {}, 4 * figure.rounding
  local function touch(a, b)
    for _, point in ipairs { a.from, a.to, table.unpack(a:crossings(b, figure.rounding)) } do
      if math.max(a:nearest(point), (b:nearest(point))) <= near then return true end
    end
    return false
  end
  for _, curve in ipairs(figure.paths) do contacts[curve.what] = {} end
  for _, crack in ipairs(figure.cracks) do
    for _, other in ipairs(figure.paths) do
      for _, a in ipairs(other ~= crack and other.kind ~= "region" and crack or {}) do
        for _, b in ipairs(other) do
          if a:is_near(b.box, near) and touch(a, b) then
            contacts[crack.what][other.what], contacts[other.what][crack.what] = true, true
          end
        end
      end
    end
  end
  return contacts
end

---All that can be reached from a curve without passing along the outline.
---@param contacts table<string, table<string, boolean>>
---@param what string
---@return table<string, boolean> cluster which holds the outline if it touches that
local function cluster_of(contacts, what)
  local cluster, queue = { [what] = true }, { what }
  for _, name in ipairs(queue) do
    for other in pairs(name ~= OUTLINE and contacts[name] or {}) do
      if not cluster[other] then cluster[other], queue[#queue + 1] = true, other end
    end
  end
  return cluster
end

---@param run kerf.grow.Run
---@param cluster table<string, boolean>
---@return integer count of its tips
local function tips_of(run, cluster)
  local count = 0
  for _, front in ipairs(run.fronts) do
    if not front.finish and cluster[front.what] then count = count + 1 end
  end
  return count
end

---@param run kerf.grow.Run
---@param number integer of a crack
---@return number length less its notch
local function length_of(run, number)
  local length, stated = 0, run.shape.cracks[number]
  for _, stroke in ipairs(run.figure.cracks[number]) do length = length + stroke.length end
  local notch = stated and stated.notch or 0
  if notch >= length then
    check:fail("the notch of crack %d must be less than its length, %.6g", number, length)
  end
  return length - notch
end

---The length `a` that laws of fatigue take: that of all cracks that are linked with a tip's, over
---the number of their tips.
---@param run kerf.grow.Run
---@return table<integer, number> by front
function clusters.crack_lengths(run)
  local contacts, lengths = contacts_of(run.figure), {}
  for index, front in ipairs(run.fronts) do
    local cluster, sum = cluster_of(contacts, front.what or ""), front.behind or 0
    for number, crack in ipairs(run.figure.cracks) do
      if cluster[crack.what] then sum = sum + length_of(run, number) end
    end
    lengths[index] = (sum + (front.mirrored and front.length or 0))
      / math.max(tips_of(run, cluster), 1)
  end
  return lengths
end

---The `a` of a tip that has grown by a length, straight through that of two of its states.
---@param from {length: number, a: number}
---@param to {length: number, a: number}
---@param length number
---@return number
function clusters.a_at(from, to, length)
  local slope = to.length > from.length and (to.a - from.a) / (to.length - from.length) or 1
  return to.a + slope * (length - to.length)
end

---Whether to join a front to an obstacle closes a chain from the outline to the outline.
---@param run kerf.grow.Run
---@param front kerf.grow.Front
---@param obstacle kerf.grow.Obstacle
---@return boolean
function clusters.cuts(run, front, obstacle)
  local contacts = contacts_of(run.figure)
  local own, other = cluster_of(contacts, front.what or front.host),
    cluster_of(contacts, obstacle.what)
  return own[OUTLINE] and other[OUTLINE] and (obstacle.what == OUTLINE or not own[obstacle.what])
end

---Where the cluster of a front has no way on: at each hole that only one crack touches, or else at
---one of all its holes, if it has fewer than two ends. Those are tips, or a mouth on the outline.
---@param run kerf.grow.Run
---@param front kerf.grow.Front
---@return kerf.shape.Path[][] groups of holes, each of which needs a flaw
function clusters.dead_ends(run, front)
  local contacts, holes, groups = contacts_of(run.figure), {}, {}
  local cluster = cluster_of(contacts, front.what)
  for _, curve in ipairs(run.figure.boundaries) do
    if cluster[curve.what] and curve.what ~= OUTLINE then
      local cracks = contacts[curve.what]
      holes[#holes + 1] = curve
      groups[#groups + 1] = not next(cracks, next(cracks)) and { curve } or nil
    end
  end
  local ends = tips_of(run, cluster) + (cluster[OUTLINE] and 1 or 0)
  return #groups == 0 and #holes > 0 and ends < 2 and { holes } or groups
end

return clusters
