-- The curves and maps of scripts/study.lua. Each call returns its file, or nil without gnuplot.

---The fields along the ligament. A syy or eyy that is zero within its error would show only noise.
---@param rows kerf.Rows the cases of one loading
---@return kerf.Rows points
---@return string[] powers the columns that are positive throughout, and so can be logarithmic
local function ligament_of(rows)
  local points, powers = rows:expand("ligament", "beta", "error"), { "r" }
  points = points:where(function(at) return at.r < 0.45 end) -- W may vanish at the free side
  for _, field in ipairs{ "syy", "eyy", "W" } do
    local shear, is_noise, is_positive = field:gsub("yy", "xy"), field ~= "W", true
    for _, at in ipairs(points) do
      is_noise = is_noise and math.abs(at[field]) <= at.error * math.abs(at[shear])
      is_positive = is_positive and at[field] > 0
    end
    for _, at in ipairs(is_noise and points or {}) do at[field] = 0 end
    powers[#powers + 1] = is_positive and not is_noise and field or nil
  end
  return points, powers
end

---@param out string the folder
---@param format string
---@return table figures
return function(out, format)
  local figures = {}
  local function file(...) return out .. table.concat({ ... }, "_") .. "." .. format end

  function figures.set_up(problem, load)
    return kerf.plot.outline(problem, file(load, "set_up"), { title = load })
  end

  function figures.maps(solution, case)
    local title = ("%s, β = %s"):format(case.load, tostring(case.beta):gsub("^-", "−"))
    local plain, deformed = { title = title }, { title = title, deform = true }
    return {
      mesh = kerf.plot.mesh(solution, file(case.load, "mesh"), plain),
      degrees = kerf.plot.degrees(solution, file(case.load, "degrees"), plain),
      ux = kerf.plot.field(solution, "ux", file(case.load, "ux"), deformed),
      uy = kerf.plot.field(solution, "uy", file(case.load, "uy"), deformed),
    }
  end

  function figures.history(rows, load)
    return kerf.plot.history(rows:expand("history", "beta"), file(load, "history"),
      { by = "beta", title = load })
  end

  function figures.ligament(rows, load)
    local points, powers = ligament_of(rows)
    return kerf.plot.curves(points, file(load, "ligament"), { x = "r", by = "beta", log = powers,
      y = { "ux", "syy", "eyy", "W" }, xlabel = "distance ahead of the tip", title = load })
  end

  function figures.contact(rows, load)
    return kerf.plot.curves(rows:expand("faces", "beta"), file(load, "contact"),
      { x = "r", y = "pressure", by = "beta", log = "xy", markers = false,
        xlabel = "distance behind the tip", title = load })
  end

  ---Phi1 of the implicit law, between its critical stresses.
  function figures.phi()
    local phi = kerf.rows({}, { "d", "q", "Phi1" })
    for d = 2, 3 do
      local law = kerf.material.implicit{ E1 = 0.3, E2 = 0.4, a1 = 0.5, a2 = 0.2, a3 = 0.1,
        plane = d == 2 and "stress" or "strain" }
      for q = -80, 25 do table.insert(phi, { d = d, q = q / 10, Phi1 = law:phi(q / 10) }) end
    end
    phi:write(out .. "phi1.csv")
    return kerf.plot.curves(phi, file("phi1"),
      { x = "q", y = "Phi1", by = "d", xlabel = "q = tr T", ylabel = "Φ₁" })
  end

  return figures
end
