-- The materials, supports and loads of a job, in a style.

local function materials(job, frame)
  local function material(ratio)
    local law = job.law
    return kerf.material[law.beta and "density" or "hooke"]{ E = ratio * law.E * frame.stress,
      nu = law.nu, plane = law.plane, beta = law.beta }
  end
  return job.layer and { default = material(1), layer = material(job.layer.ratio) } or material(1)
end

---A test of whether a point lies in a range of the job's x.
local function within(span, frame)
  return function(x, y)
    local along = frame:inverse(x, y)
    return span[1] <= along and along <= span[2]
  end
end

---Whether a point of the line of symmetry is on the face of a crack.
local function on_face(job, frame)
  return function(x, y)
    local along = frame:inverse(x, y)
    for _, crack in ipairs(job.cracks) do
      local from, to = crack[1][1], crack[2][1]
      if crack[2][2] == 0 and (along - from) * (along - to) <= 0 then return true end
    end
    return false
  end
end

---What a load prescribes. `fraction` is the part of a total force that the model carries.
local function values_of(load, style, frame, fraction)
  local entry, force = {}, fraction * frame.stress * frame.length
  if load.support and not style.angle then -- a roller cannot be turned
    entry.ux, entry.uy = 0, load.support == "pin" and 0 or nil
  elseif load.force then
    entry.fx, entry.fy = frame:vector(load.force, force)
  elseif load.bearing then
    entry.bearing = { frame:vector(load.bearing, force) }
  elseif load.traction then
    entry.tx, entry.ty = frame:vector(load.traction, frame.stress)
  elseif load.displacement then
    entry.ux, entry.uy = frame:vector(load.displacement, frame.length)
  else
    entry.pressure = load.pressure * frame.stress
  end
  return entry
end

---Confines an entry to where `inside` holds.
local function confine(entry, inside, style)
  if not style.functions then
    entry.where = inside
    return
  end
  for key, value in pairs(entry) do
    entry[key] = function(x, y) return inside(x, y) and value or 0 end
  end
end

local function entry_of(load, style, frame)
  local is_halved = style.half and (load.bearing or load.at and load.at[2] == 0)
  local entry = values_of(load, style, frame, is_halved and 0.5 or 1)
  if load.span then confine(entry, within(load.span, frame), style) end
  entry.at = load.at and frame:point(load.at)
  return entry
end

---Puts the line of symmetry in place of the lower half, and the faces' loads on the rest of it.
local function halve(boundary, job, style, frame)
  local is_face = on_face(job, frame)
  boundary.bottom = { where = function(x, y) return not is_face(x, y) end,
    [style.half] = style.half == "symmetry" or 0 }
  local faces = boundary.crack
  if not faces then return end
  local on_line = job.cracks[1][2][2] == 0 -- a patch lies on the first crack
  local off_line = job.cracks[#job.cracks][2][2] ~= 0
  boundary.faces = on_line and { pressure = faces.pressure, where = function(x, y, _, ny)
    return math.abs(y) < 1e-12 and ny < -0.999 and is_face(x, y)
      and (not faces.where or faces.where(x, y))
  end } or nil
  if not off_line or on_line and faces.where then boundary.crack = nil end
end

---@param job twins.Job
---@param style twins.Style
---@param frame twins.Frame
---@param mesh kerf.Mesh
---@return kerf.Problem
return function(job, style, frame, mesh)
  local boundary = {}
  for _, load in ipairs(job.loads) do
    if not (style.half and load.at and load.at[2] < 0) then
      boundary[load.side or #boundary + 1] = entry_of(load, style, frame)
    end
  end
  if style.half then halve(boundary, job, style, frame) end
  return kerf.problem{ mesh = mesh, material = materials(job, frame), boundary = boundary }
end
