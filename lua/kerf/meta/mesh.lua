---@meta

---The coarse quadrilaterals of a body, with its named sides, regions, points and cracks.
---@class kerf.Mesh
local Mesh = {}

---The area of the body.
---@return number area with curved edges taken as curved
function Mesh:area() end

---The number of coarse cells.
---@return integer count of quadrilaterals, after triangles have been split
function Mesh:cells() end

---The sides, to which supports and loads can be applied. The two faces of a crack are one side.
---@return string[] names of the sides
function Mesh:sides() end

---The regions, which can be given different materials.
---@return string[] names of the regions
function Mesh:regions() end

---The named points, to which supports and forces can be applied.
---@return string[] names of the points
function Mesh:points() end

---The tips of the cracks: in the order of the cracks as given, each one's start before its end.
---Tips that were found, as in a file, are sorted by x and then y.
---@return kerf.Tip[] tips one for each end of a crack that lies inside the body
function Mesh:tips() end

---@class kerf.Tip
---@field x number where the tip is
---@field y number where the tip is
---@field ahead number[] the unit vector in which the crack would run straight on
---@field crack? integer its place in the `cracks` of a rectangle or a shape
---@field at? "from"|"to" whether the tip is that crack's first point or its last

---@class kerf.RectangleOptions
---@field x number[] its left and right, as in {0, 1}
---@field y number[] its bottom and top
---@field cracks? kerf.StraightCrack[] cracks parallel to the axes, which may touch but not cross
---@field cells? integer[] the cells along x and y; by default as few as suit the cracks

---@class kerf.StraightCrack
---@field from number[] one end, which may have a `snap`, as a `kerf.Vertex` does
---@field to number[] the other end
---@field name? string the side that its faces make; "crack" by default

---@class kerf.Shape
---@field outline kerf.Loop the outer boundary; its edges are "outline" unless they are named
---@field holes? kerf.Loop[] clear of the outline and of each other; "hole" unless they are named
---@field cracks? kerf.Crack[] which may start inside, on the outline, on a hole or on another crack
---@field regions? kerf.Loop[] each named; the smallest wins an overlap, and the rest is "body"
---@field points? table<string, number[]> named points, which become corners of cells
---@field size? number about twice the longest edge of a cell

---A circle, or a list of points that runs either way round.
---@class kerf.Loop
---@field [integer] kerf.Vertex its points
---@field points? kerf.Vertex[] another place for its points
---@field center? number[] the centre of a circle
---@field radius? number the radius of a circle
---@field name? string the name of a region, or of the edges that are not named

---A point {x, y}, with what is said of the edge that starts there.
---@class kerf.Vertex
---@field [integer] number its coordinates
---@field name? string the side that the edge belongs to, in an outline or a hole
---@field center? number[] makes the edge the shorter arc about this centre
---@field through? number[] makes the edge the arc through this point
---@field radius? number makes the edge the shorter arc that turns left, or right if negative
---@field snap? number joins a crack's end to any curve within this distance; 0 keeps any ligament

---@class kerf.Crack
---@field from? number[] one end of a straight crack
---@field to? number[] its other end
---@field points? kerf.Vertex[] the course of a kinked or curved crack
---@field notch? number a part of its length that `kerf.grow` leaves out of a row's `a`, such as
---that up to the load line
---@field name? string the side that its faces make; "crack" by default

---@class kerf.ReadOptions
---@field cracks? (string|integer)[] the physical curves to cut; by default, one called "crack"

---@class kerf.MeshOptions
---@field nodes number[][] the position of each node
---@field cells integer[][] the nodes of each triangle or quadrilateral, in Gmsh's order
---@field sides? table<string, integer[]|integer[][]> by name, a run of corner nodes or several runs
---@field regions? table<string, integer[]> by name, the cells of a region
---@field points? table<string, integer|integer[]> by name, a corner node or several
---@field cracks? string[] the sides to cut; by default, one called "crack"
---@field arcs? table[] edges to bend into arcs, each as {first_node, second_node, center = {x, y}}
