// The cracked plate in triangles, with its crack opened by Gmsh's plugin.
Point(1) = {0, 0, 0, 0.5}; Point(2) = {1, 0, 0, 0.5}; Point(3) = {1, 0.5, 0, 0.5};
Point(4) = {1, 1, 0, 0.5}; Point(5) = {0, 1, 0, 0.5}; Point(6) = {0.5, 0.5, 0, 0.3};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5}; Line(5) = {5, 1};
Line(6) = {3, 6};
Curve Loop(1) = {1:5}; Plane Surface(1) = {1};
Curve{6} In Surface{1};
Physical Curve("bottom", 1) = {1};
Physical Curve("top", 2) = {4};
Physical Curve("faces", 3) = {6};
Physical Point("mouth", 4) = {3};
Physical Surface("plate", 5) = {1};
Mesh 2;
Plugin(Crack).Dimension = 1;
Plugin(Crack).PhysicalGroup = 3;
Plugin(Crack).OpenBoundaryPhysicalGroup = 4;
Plugin(Crack).Run;
