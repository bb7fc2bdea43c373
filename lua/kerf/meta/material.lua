---@meta

---A law that gives the stress for a strain. Shear strains are tensor components: `exy` is half the
---engineering shear. docs/materials.md has the formulas.
---@class kerf.Material
local Material = {}

local kerf = { material = {} }

---A material's parameter: a number, or a function of the position.
---@alias kerf.Parameter number|kerf.Map|fun(x: number, y: number): number

---What holds across the plane.
---@alias kerf.Plane "stress"|"strain"|"antiplane"|"axisymmetric"

---@class kerf.HookeOptions
---@field E kerf.Parameter Young's modulus
---@field nu kerf.Parameter Poisson's ratio, above -1 and at most 0.5; below 0.5 in plane strain
---@field expansion? kerf.Parameter the strain per degree of temperature
---@field plane? kerf.Plane "stress" by default

---Makes a linear, isotropic material.
---
---    kerf.material.hooke{ E = 210e9, nu = 0.3, plane = "strain" }
---@param options kerf.HookeOptions the moduli
---@return kerf.Material material the material
function kerf.material.hooke(options) end

---@class kerf.DensityOptions
---@field E kerf.Parameter Young's modulus at rest
---@field nu kerf.Parameter Poisson's ratio at rest
---@field beta kerf.Parameter how the moduli follow the dilatation; 0 is Hooke's law
---@field expansion? kerf.Parameter the strain per degree of temperature
---@field plane? kerf.Plane "stress" by default
---@field form? "consistent"|"published" "consistent" by default. The published formula depends on
---the unit of stress, and is only for comparison with published figures.

---Makes a material whose moduli follow its density: eps = E1 T + E2 (1 + beta tr eps) (tr T) I,
---with E1 = (1 + nu)/E and E2 = -nu/E.
---
---    kerf.material.density{ E = 1, nu = 0.3, beta = -10 }
---@param options kerf.DensityOptions the parameters
---@return kerf.Material material the material
function kerf.material.density(options) end

---@class kerf.PressureOptions
---@field E kerf.Parameter Young's modulus at rest
---@field nu kerf.Parameter Poisson's ratio at rest
---@field beta kerf.Parameter how the moduli follow the mean stress, per unit of stress
---@field expansion? kerf.Parameter the strain per degree of temperature
---@field plane? kerf.Plane "stress" by default

---Makes a material whose moduli follow the pressure: eps = E1 T + E2 (1 + beta tr T) (tr T) I. The
---law has a turning point, and a solve that reaches it says where.
---@param options kerf.PressureOptions the parameters
---@return kerf.Material material the material
function kerf.material.pressure(options) end

---@class kerf.ImplicitOptions
---@field E? kerf.Parameter Young's modulus at rest; give E and nu, or else E1 and E2
---@field nu? kerf.Parameter Poisson's ratio at rest
---@field E1? kerf.Parameter the compliance (1 + nu)/E
---@field E2? kerf.Parameter the compliance -nu/E
---@field a1? kerf.Parameter 0 by default
---@field a2? kerf.Parameter 0 by default; alone, it is the density law's beta
---@field a3? kerf.Parameter 0 by default
---@field expansion? kerf.Parameter the strain per degree of temperature
---@field plane? kerf.Plane "stress" by default

---Makes a material of the implicit family: (1 + a3 q) eps = E1 (1 + a1 xi) T + E2 (1 + a2 xi) q I,
---with q = tr T and xi = tr eps. Unless a1 and a3 are zero it has no potential, and so no energy.
---@param options kerf.ImplicitOptions the parameters
---@return kerf.Material material the material
function kerf.material.implicit(options) end

---@class kerf.LimitingOptions
---@field E kerf.Parameter Young's modulus at rest
---@field nu kerf.Parameter Poisson's ratio at rest
---@field beta kerf.Parameter the inverse of the limit of s; 0 is Hooke's law
---@field a kerf.Parameter how late the law stiffens, from 0.1 to 100
---@field expansion? kerf.Parameter the strain per degree of temperature
---@field plane? kerf.Plane "stress" by default

---Makes a material whose strain has a limit: T = C eps/(1 - (beta s)^a)^(1/a), with C Hooke's
---tensor and s^2 = eps : C eps.
---
---    kerf.material.limiting{ E = 1, nu = 0.3, beta = 20, a = 2 }
---@param options kerf.LimitingOptions the parameters
---@return kerf.Material material the material
function kerf.material.limiting(options) end

---@class kerf.OrthotropicOptions
---@field E1? kerf.Parameter Young's modulus along axis 1; every plane but anti-plane shear needs
---this and the next three
---@field E2? kerf.Parameter that along axis 2, a quarter turn anticlockwise from axis 1
---@field nu12? kerf.Parameter -e2/e1 under a stress along axis 1
---@field G12? kerf.Parameter the shear modulus in the plane
---@field angle? kerf.Parameter from the x axis to axis 1, anticlockwise in radians; 0 by default
---@field E3? kerf.Parameter Young's modulus across the plane, or round the axis; plane strain and
---axisymmetry need this and the next two
---@field nu13? kerf.Parameter -e3/e1 under a stress along axis 1
---@field nu23? kerf.Parameter -e3/e2 under a stress along axis 2
---@field G13? kerf.Parameter a shear modulus across the plane; anti-plane shear needs both
---@field G23? kerf.Parameter the other
---@field expansion? kerf.Parameter the strain per degree of temperature
---@field plane? kerf.Plane "stress" by default

---@class kerf.RambergOsgoodOptions
---@field E kerf.Parameter Young's modulus
---@field nu kerf.Parameter Poisson's ratio of the elastic strain
---@field yield kerf.Parameter the stress at which the plastic strain is alpha times the elastic
---@field alpha kerf.Parameter 0 is Hooke's law; 0.002 E/yield makes `yield` the 0.2 % proof stress
---@field n kerf.Parameter the exponent, from 1 to 50
---@field expansion? kerf.Parameter the strain per degree of temperature
---@field plane? kerf.Plane "stress" by default

---Makes a material of the deformation theory of plasticity: in tension,
---E eps = s + alpha (s/yield)^(n - 1) s. It does not unload, but returns along the same curve.
---
---    kerf.material.ramberg_osgood{ E = 200e3, nu = 0.3, yield = 400, alpha = 1, n = 10 }
---@param options kerf.RambergOsgoodOptions the parameters
---@return kerf.Material material the material
function kerf.material.ramberg_osgood(options) end

---One function of a custom law, of the strain and the position.
---@alias kerf.LawFunction fun(exx: number, eyy: number, exy: number, x: number, y: number): ...

---@class kerf.CustomOptions
---@field stress kerf.LawFunction returns sxx, syy, sxy
---@field tangent? kerf.LawFunction returns d(sxx, syy, sxy)/d(exx, eyy, exy) row by row, as nine
---numbers or three lists; finite differences by default
---@field energy? kerf.LawFunction returns W; without it a solution has no energy
---@field expansion? kerf.Parameter the strain in the plane per degree of temperature
---@field admissible? kerf.LawFunction returns whether the law holds, or a margin that is positive
---where it does

---Returns the stress for a strain. A strain that the law does not admit is an error.
---@param exx number the strain along x
---@param eyy number the strain along y
---@param exy number the shear strain
---@param x? number the position, where parameters vary; the origin by default
---@param y? number with x
---@return number sxx the stress along x
---@return number syy the stress along y
---@return number sxy the shear stress
function Material:stress(exx, eyy, exy, x, y) end

---All that a law gives for one strain.
---@class kerf.Response
---@field sxx number the stress along x
---@field syy number the stress along y
---@field sxy number the shear stress
---@field szz number the stress across the plane
---@field W? number the stored energy per volume, if the law has a potential
---@field margin number 1 at rest, and positive wherever the law holds
---@field tangent number[][] d(sxx, syy, sxy)/d(exx, eyy, exy), by rows

---Evaluates the law at a strain. A strain that it does not admit is an error.
---@param exx number the strain along x
---@param eyy number the strain along y
---@param exy number the shear strain
---@param x? number the position, where parameters vary; the origin by default
---@param y? number with x
---@return kerf.Response response the stress, energy, margin and tangent
function Material:evaluate(exx, eyy, exy, x, y) end

---Returns the factors in eps = E1 Phi1 T + E2 Phi2 q I, for a law of the implicit family.
---@param q number the trace of the stress
---@param x? number the position, where parameters vary; the origin by default
---@param y? number with x
---@return number phi1 the factor of E1
---@return number phi2 the factor of E2
function Material:phi(q, x, y) end

---Lists the traces of the stress at which Phi1 and Phi2 have poles.
---@param x? number the position, where parameters vary; the origin by default
---@param y? number with x
---@return number[] stresses at most two
function Material:critical_stresses(x, y) end
