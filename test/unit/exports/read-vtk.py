"""Reads files with VTK itself, and prints what it finds as JSON. Takes a JSON list of {path, points} on stdin."""
import json
import math
import sys
from xml.etree import ElementTree

from vtkmodules.vtkCommonCore import reference
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOXML import vtkXMLPolyDataReader, vtkXMLUnstructuredGridReader


def arrays_of(data):
    return [data.GetArray(index) for index in range(data.GetNumberOfArrays())]


def evaluate(data, cell_number, parametric):
    cell = data.GetCell(cell_number)
    position, weights = [0.0] * 3, [0.0] * cell.GetNumberOfPoints()
    cell.EvaluateLocation(reference(0), (parametric + [0.0, 0.0])[:3], position, weights)
    found = {"position": position}
    for array in arrays_of(data.GetPointData()):
        values = [
            sum(weight * array.GetComponent(cell.GetPointId(node), component) for node, weight in enumerate(weights))
            for component in range(array.GetNumberOfComponents())
        ]
        found[array.GetName()] = [None if math.isnan(value) else value for value in values]
    return found


def measure(data):
    sizes = vtkCellSizeFilter()
    sizes.SetInputData(data)
    sizes.Update()
    return sum(array.GetValue(cell) for array in arrays_of(sizes.GetOutput().GetCellData()) if array.GetName() != "element"
               for cell in range(data.GetNumberOfCells()))


def read(path, points):
    root = ElementTree.parse(path).getroot()
    if path.endswith(".pvd"):
        return [entry.attrib for entry in root.iter("DataSet")]
    reader = vtkXMLPolyDataReader() if path.endswith(".vtp") else vtkXMLUnstructuredGridReader()
    reader.SetFileName(path)
    reader.Update()
    data = reader.GetOutput()
    names = data.GetFieldData().GetAbstractArray("material_names")
    return {
        "time": data.GetFieldData().GetArray("TimeValue").GetValue(0),
        "names": [names.GetValue(index) for index in range(names.GetNumberOfValues())],
        "types": sorted({data.GetCellType(cell) for cell in range(data.GetNumberOfCells())}),
        "measure": None if points else measure(data),
        "points": [evaluate(data, point["element"], point["reference"]) for point in points],
    }


json.dump([read(request["path"], request.get("points", [])) for request in json.load(sys.stdin)], sys.stdout)
