-- Chooses the steps of a run with damage. While damage only spreads, a step must balance its
-- energy. Once cracks grow, it may advance them by a few lengths. A trial that goes further is
-- given up at once, and the way to it is halved. If cracks still run when that is too short to
-- matter, they jump.

-- As fractions of the range of the factors, and of tol times the factor.
local LONGEST_STEP, SHORTEST_STEP = 1 / 4, 1 / 5

-- In lengths: the advance that is allowed from rest, and at most, beside a share of the cracks.
local LEAST_ADVANCE, MOST_ADVANCE, OF_CRACKS = 0.7, 2.5, 0.1

---@class kerf.evolve.DamagePath
---@field stepper kerf.evolve.DamageStepper
---@field state kerf.evolve.DamageState the last that was taken
---@field step number the next change of the factor, in size
---@field range number the farthest that a listed factor lies from the first
---@field ceiling? {factor: number, guess: kerf.Solution?, most_energy: number?} the nearest trial
---that went too far
local Path = {}
Path.__index = Path

---@return number
function Path:shortest()
  local options = self.stepper.options
  local way = math.abs(self.state.factor - (options.from or 0))
  return SHORTEST_STEP * options.tol * math.max(way, self.range / 100)
end

---@return number
function Path:most_advance()
  local most = MOST_ADVANCE + OF_CRACKS * self.state.totals.crack_length / self.stepper.length
  return math.min(LEAST_ADVANCE + 3 * self.state.advance, most)
end

---@param target number
---@return kerf.evolve.Move move with no `most_advance` if it is too short to halve
function Path:next_move(target)
  local from, step, shortest = self.state.factor, self.step, self:shortest()
  local goal = self.ceiling and self.ceiling.factor or target
  local way = math.abs(goal - from)
  if self.ceiling and way > shortest then step = math.min(step, way / 2) end
  local steps = math.max(1, way > 0 and math.ceil(way / math.max(step, shortest) - 1e-9) or 1)
  local may_halve = way / steps > shortest or self.ceiling and steps > 1 and self.step > shortest
  return { factor = steps == 1 and goal or from + (goal - from) / steps,
    most_advance = may_halve and self:most_advance() or nil }
end

---A step's miss over what it is allowed. A change of the space moves the energy too, by about tol
---squared, and by a little of a wake that coarsens. An advance has its own limit.
---@param state kerf.evolve.DamageState
---@return number
function Path:excess(state)
  local before, tol = self.state, self.stepper.options.tol
  local dissipated = math.abs(state.totals.dissipated - before.totals.dissipated)
  local allowed = tol * (dissipated + math.abs(state.work - before.work) / 4)
    + 4 * tol ^ 2 * (state.most + state.fractured) + math.min(state.advance, 0.3) * dissipated
    + 0.05 * before.wake
  return state.miss == 0 and 0 or state.miss / allowed
end

---@param move kerf.evolve.Move
---@return kerf.evolve.DamageState? state
---@return string? why not
---@return kerf.Solution? unfinished
function Path:attempt(move)
  local stepper, ceiling = self.stepper, self.ceiling
  local guess = ceiling and ceiling.factor == move.factor and ceiling.guess or nil
  move.most_energy = guess and ceiling.most_energy
  local state, why, unfinished =
    stepper:try(self.state, move, guess and guess:space() or stepper.space, guess)
  if not state or move.most_advance and self:excess(state) > 2 then
    return state, why, unfinished
  end
  local miss = state.miss
  state, why, unfinished = stepper:refine(self.state, move, state)
  -- What a finer space changes in cracks at rest is no fault of the step's length.
  if state and stepper.is_at_rest(state) then state.miss = math.min(miss, state.miss) end
  return state, why, unfinished
end

---@param state kerf.evolve.DamageState
---@param move kerf.evolve.Move
function Path:accept(state, move)
  local length, most = math.abs(move.factor - self.state.factor), self:most_advance()
  local growth = math.min(state.advance > 0.01 and 2 or 4, 0.8 / math.sqrt(self:excess(state)),
    0.9 * most / state.advance)
  state.sudden = not move.most_advance
  if state.sudden and (state.advance > most or self:excess(state) > 1) then
    state.released, state.advance = math.max(state.excess_work, 0), math.min(state.advance, 1)
    growth = math.huge
  end
  if self.ceiling and (self.ceiling.factor == move.factor or state.advance > most / 3) then
    self.ceiling = nil
  end
  self.step = math.min(math.max(length * growth, growth >= 1 and self.step or 0),
    LONGEST_STEP * self.range)
  self.stepper:commit(state)
end

---Takes one step towards a factor.
---@param target number
---@return kerf.evolve.DamageState? state
---@return kerf.evolve.Move|string move or why there is no state
function Path:advance(target)
  while true do
    local move = self:next_move(target)
    local state, why, unfinished = self:attempt(move)
    if state and (not move.most_advance or self:excess(state) <= 1) then
      self:accept(state, move)
      return state, move
    elseif not move.most_advance then
      return nil, why
    elseif state then
      self.step = math.abs(move.factor - self.state.factor)
        * math.max(0.25, math.min(0.6, 0.8 / math.sqrt(self:excess(state))))
    else
      self.ceiling = { factor = move.factor, guess = unfinished, most_energy = move.most_energy }
    end
  end
end

---Starts on the way to the next listed factor.
function Path:aim()
  self.ceiling = nil
end

---@param stepper kerf.evolve.DamageStepper
---@return kerf.evolve.DamagePath
return function(stepper)
  local state, range = stepper:first(), 0
  for _, factor in ipairs(stepper.options.factors) do
    range = math.max(range, math.abs(factor - state.factor))
  end
  return setmetatable({ stepper = stepper, state = state, range = range,
    step = LONGEST_STEP * range }, Path)
end
