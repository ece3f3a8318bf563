"""Measures and damages exported meshes, by means that the verifier does not use."""

import json

import manifold3d
import numpy as np
import trimesh

from parametric.builds.inspection import inspect_meshes
from parametric.builds.manifest import read_manifest


def manifest_of(folder):
    return json.loads((folder / "manifest.json").read_text("utf-8"))


def file_of(folder, part, kind):
    return (
        folder / next(p for p in manifest_of(folder)["parts"] if p["name"] == part)["files"][kind]
    )


def mesh_of(folder, part):
    return trimesh.load_mesh(file_of(folder, part, "stl"))


def top_at(mesh, radius, degrees):
    """The height of the part at a place in its plan, by a ray from above; 0 if it misses."""
    place = radius * np.exp(1j * np.radians(degrees))
    rays = trimesh.ray.ray_triangle.RayMeshIntersector(mesh)
    hits = rays.intersects_location([(place.real, place.imag, 2000)], [(0, 0, -1)])[0]
    return float(hits[:, 2].max()) if len(hits) else 0.0


def levels(mesh):
    """The heights of the level faces that look up."""
    return np.unique(mesh.triangles[mesh.face_normals[:, 2] > 0.999999][:, 0, 2].round(5))


def polar_of(mesh):
    plan = mesh.vertices[:, 0] + 1j * mesh.vertices[:, 1]
    return np.abs(plan), np.degrees(np.angle(plan)) % 360


def moved(mesh, chosen, by):
    vertices = mesh.vertices.copy()
    vertices[chosen] += by
    return trimesh.Trimesh(vertices, mesh.faces, process=False)


def turned(mesh, degrees):
    return mesh.copy().apply_transform(
        trimesh.transformations.rotation_matrix(np.radians(degrees), (0, 0, 1))
    )


def post(radius, degrees, width, low, high):
    """A square post about a place in the plan."""
    block = manifold3d.Manifold.cube((width, width, high - low))
    return block.translate((radius - width / 2, -width / 2, low)).rotate((0, 0, degrees))


def reworked(mesh, add=None, cut=None):
    solid = manifold3d.Manifold(
        manifold3d.Mesh64(np.array(mesh.vertices), np.array(mesh.faces, np.uint64))
    )
    solid = solid if add is None else solid + add
    result = (solid if cut is None else solid - cut).to_mesh64()
    return trimesh.Trimesh(result.vert_properties, result.tri_verts, process=False)


def failures_with(folder, scratch, part, damaged):
    """What the verifier says of a build in which one part's STL is the damaged mesh."""
    manifest = read_manifest(folder / "manifest.json")
    paths = {each.name: [folder / each.files["stl"]] for each in manifest.parts}
    paths[part] = [scratch / "damaged.stl"]
    damaged.export(paths[part][0])
    return "\n".join(
        check.describe() for check in inspect_meshes(manifest, paths) if not check.passed
    )
