"""Reads VTU files with VTK and prints what it finds, as a Lua list with a table for each file."""
import sys
from xml.etree import ElementTree

from vtkmodules.vtkCommonCore import reference, vtkPoints
from vtkmodules.vtkCommonDataModel import vtkPolyData, vtkStaticCellLocator
from vtkmodules.vtkFiltersCore import vtkProbeFilter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

# Two places in a cell's unit square that no symmetry of the square exchanges.
PLACES = [(0.23, 0.61, 0), (0.88, 0.07, 0)]
MOST_CELLS_PROBED = 100


def lua(value):
    if isinstance(value, dict):
        return "{" + ",".join(f"{key}={lua(item)}" for key, item in value.items()) + "}"
    if isinstance(value, (list, tuple)):
        return "{" + ",".join(map(lua, value)) + "}"
    return repr(value) if value == value else "false"


def arrays(data):
    return [data.GetArray(k) for k in range(data.GetNumberOfArrays())]


def evaluate(grid, index, place):
    """The position and the fields at a place in a cell, by VTK's shape functions."""
    cell = grid.GetCell(index)
    ids = [cell.GetPointId(k) for k in range(cell.GetNumberOfPoints())]
    position, weights = [0.0] * 3, [0.0] * len(ids)
    cell.EvaluateLocation(reference(0), place, position, weights)
    point = {"x": position[0], "y": position[1]}
    for array in arrays(grid.GetPointData()):
        values = [sum(w * array.GetComponent(k, c) for w, k in zip(weights, ids))
                  for c in range(array.GetNumberOfComponents())]
        point[array.GetName()] = values if len(values) > 1 else values[0]
    return point


def probe(grid, points):
    """Adds the uy that VTK finds from each position alone, as ParaView's probe does."""
    positions, targets, finder = vtkPoints(), vtkPolyData(), vtkProbeFilter()
    positions.SetDataTypeToDouble()
    for point in points:
        positions.InsertNextPoint(point["x"], point["y"], 0)
    targets.SetPoints(positions)
    finder.SetInputData(targets)
    finder.SetSourceData(grid)
    finder.SetCellLocatorPrototype(vtkStaticCellLocator())
    finder.Update()
    for k, point in enumerate(points):
        point["probed_uy"] = finder.GetOutput().GetPointData().GetArray("uy").GetValue(k)


def describe(path):
    ElementTree.parse(path)  # VTK's own parser forgives what others do not
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(path)
    reader.Update()
    grid = reader.GetOutput()
    count = grid.GetNumberOfCells()
    cells = [{"type": grid.GetCellType(k), "nodes": grid.GetCell(k).GetNumberOfPoints(),
              **{array.GetName(): array.GetValue(k) for array in arrays(grid.GetCellData())}}
             for k in range(count)]
    probed = range(count - 1, -1, -1 - count // MOST_CELLS_PROBED)
    points = [evaluate(grid, k, place) for k in probed for place in PLACES]
    probe(grid, points)
    return {"cells": cells, "points": points, "vectors": grid.GetPointData().GetVectors().GetName()}


print("return", lua([describe(path) for path in sys.argv[1:]]))
