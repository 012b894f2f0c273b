// The mesh of block.conf:  gmsh -3 block.geo
SetFactory("OpenCASCADE");
Box(1) = {0, 0, -40, 200, 120, 40};
Physical Volume("aquifer") = {1};
Physical Surface("west") = {1};
Physical Surface("east") = {2};
Physical Surface("top") = {6};
Mesh.MeshSizeMin = 9.5;
Mesh.MeshSizeMax = 9.5;
