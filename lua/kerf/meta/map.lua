---@meta

---Measured values on a grid, from `kerf.map`. Call it as `map(x, y)`, or give it as any parameter
---or load. It is an error to ask for a value outside it.
---@class kerf.Map
local Map = {}

---Makes a map on the same grid with other values. Use this, not a function that calls the map, to
---turn a density into a modulus: only a map is averaged over its pixels and saved in checkpoints.
---
---    local E = density:apply(function(rho) return 70e3 * rho ^ 2 end)
---@param change fun(value: number, x: number, y: number): number gives each new value
---@return kerf.Map map a new map
function Map:apply(change) end

---Makes the moving average, with weights like a Gaussian whose deviation is half the width.
---
---    local effective = E:average(0.05, { modulus = true })
---@param width number the length to average over
---@param options? {modulus: boolean?} `modulus = true` gives the effective modulus of a random
---mixture, which lies below the mean
---@return kerf.Map map a new map on the same grid
function Map:average(width, options) end

---Counts the values along each axis.
---@return integer columns the number along x
---@return integer rows the number along y
function Map:size() end

---Finds the extreme values.
---@return number least the least value
---@return number greatest the greatest value
function Map:range() end
