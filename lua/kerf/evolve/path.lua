-- Chooses the steps of a load history. A step is taken if its work, by the trapezoidal rule, equals
-- what it stores and dissipates, to the tolerance; otherwise it is shortened.

-- As fractions of the way between two listed factors.
local FIRST_STEP, SHORTEST_STEP = 1 / 4, 1e-5

-- As fractions of the greatest energy so far: the first and the least that a step is to dissipate.
local FIRST_DISSIPATION, LEAST_DISSIPATION = 0.02, 1e-5

-- A step's miss is taken relative to what it dissipates, plus these fractions of its work and of
-- the greatest energy, as far as they are the faces' share. So the balance holds for a whole cycle,
-- whose net work is small.
local OF_WORK, OF_ENERGY = 0.1, 0.005

---@class kerf.evolve.Path
---@field stepper kerf.evolve.Stepper
---@field state kerf.evolve.State the last that was taken
---@field curved boolean whether a long step could pass over a peak or a bend unseen
---@field longest number the most that a step may change the factor
---@field step number the next change of the factor, in size
---@field span number the way between the listed factors on either side
---@field dissipation? number of the next step, while that is what controls it
---@field snapped? number the first factor at which the body jumped
local Path = {}
Path.__index = Path

---A step's miss over what it is allowed.
---@param before kerf.evolve.State
---@param state kerf.evolve.State
---@return number
function Path:excess(before, state)
  local exchange = state.rubbed - before.rubbed + state.faces.fractured - before.faces.fractured
    + self.stepper.share * (OF_WORK * math.abs(state.work - before.work) + OF_ENERGY * state.most)
  return state.miss == 0 and 0 or math.abs(state.miss) / (self.stepper.options.tol * exchange / 2)
end

---Tries a move on the present space, and refines only if it is worth it.
---@param move kerf.evolve.Move
---@param forced? boolean whether it is taken whatever it misses
---@return kerf.evolve.State? state
---@return number|string growth by which to change the step, or why there is no state
function Path:attempt(move, forced)
  local stepper, before = self.stepper, self.state
  local space = before.solution and before.solution:space() or stepper.options.space
  local state, why = stepper:try(before, move, space)
  if state and (forced or self:excess(before, state) <= 2) then
    state, why = stepper:refine(before, move, state)
  end
  if not state then return nil, why end
  local excess = self:excess(before, state)
  local growth = math.max(0.25, math.min(2, 0.8 / math.sqrt(excess)))
  if excess > 1 and not forced then return nil, math.min(growth, 0.6) end
  return state, growth
end

---Faces that are all bonded reach their strength at a known factor, where the curve has a corner.
---@param factor number
---@return number
function Path:stop_at_onset(factor)
  local state = self.state
  local onset = state.faces.fractured == 0 and state.faces.onset or 0
  if onset <= 0 or onset > 1 - 1e-7 or state.factor == 0 then return factor end
  return factor / state.factor > 1 / onset and state.factor / onset or factor
end

---@param target number
---@return kerf.evolve.State? state
---@return kerf.evolve.Move? move
function Path:dissipate(target)
  while self.dissipation >= LEAST_DISSIPATION * self.state.most do
    local move = { dissipation = self.dissipation }
    local state, growth = self:attempt(move)
    if state and state.factor / target >= 1 then
      move = { factor = target, guess = state }
      state = self:attempt(move)
      growth = 0.5
    end
    self.dissipation = self.dissipation * (type(growth) == "number" and growth or 0.5)
    if state then return state, move end
  end
  self.dissipation = nil
  return nil
end

---@param target number
---@return boolean
function Path:may_snap_back(target)
  local state = self.state
  return self.stepper.options.snap_back and state.factor ~= 0 and target / state.factor > 1
    and (state.faces.fractured > 0 or state.faces.onset > 1 - 1e-6)
end

---@param target number
---@return kerf.evolve.Move
function Path:next_move(target)
  local from = self.state.factor
  local way = target - from
  local steps = way == 0 and 1 or math.ceil(math.abs(way) / self.step - 1e-9)
  return { factor = self:stop_at_onset(steps <= 1 and target or from + way / steps) }
end

---Takes one step towards a factor.
---@param target number
---@return kerf.evolve.State? state
---@return kerf.evolve.Move|string move or why there is no state
function Path:advance(target)
  local may_control = self:may_snap_back(target)
  if not may_control then self.dissipation = nil end
  while true do
    if self.dissipation then
      local state, move = self:dissipate(target)
      if state then return state, move end
      may_control = false
    end
    local move = self:next_move(target)
    local length = math.abs(move.factor - self.state.factor)
    local shortest = length <= SHORTEST_STEP * self.span
    local state, growth = self:attempt(move, shortest)
    if state then
      if self:excess(self.state, state) > 1 then self.snapped = self.snapped or state.factor end
      self.step = math.min(math.max(self.step, length) * (shortest and 2 or growth), self.longest)
      return state, move
    elseif shortest then
      return nil, growth
    elseif may_control then
      self.dissipation = FIRST_DISSIPATION * self.state.most
    else
      self.step = length * (type(growth) == "number" and growth or 0.25)
    end
  end
end

---Starts on the way to the next listed factor.
---@param target number
function Path:aim(target)
  self.span = math.abs(target - self.state.factor)
  self.longest = self.span * (self.curved and FIRST_STEP or 1)
  self.step = math.min(self.step and self.step > 0 and 2 * self.step or math.huge, self.longest)
end

---@param stepper kerf.evolve.Stepper
---@param curved boolean whether a long step could pass over a peak or a bend unseen
---@return kerf.evolve.Path
return function(stepper, curved)
  return setmetatable({ stepper = stepper, state = stepper:first(), curved = curved }, Path)
end
