"""Which edges of a mesh are open, and which way its faces should turn."""

from __future__ import annotations

import numpy as np

from keelcheck.geometry.mesh import Array, Mesh, components


def edge_groups(mesh: Mesh) -> tuple[Array, Array]:
    """For each directed edge, the number of its undirected edge and how many faces share that."""
    ends = np.sort(mesh.edges, axis=1)
    _, group, counts = np.unique(ends[:, 0] * len(mesh.vertices) + ends[:, 1], return_inverse=True, return_counts=True)
    return group, counts[group]


def free_edges(mesh: Mesh) -> Array:
    """The directed edges that no neighbouring face runs back along."""
    edges = mesh.edges
    group, _ = edge_groups(mesh)
    sense = np.where(edges[:, 0] < edges[:, 1], 1, -1)
    balance = np.bincount(group, weights=sense)[group]
    unpaired = np.flatnonzero(balance * sense > 0)
    first = unpaired[np.unique(group[unpaired], return_index=True)[1]]
    return np.repeat(edges[first], np.abs(balance[first]).astype(int), axis=0)


def is_closed(mesh: Mesh) -> bool:
    return not mesh.is_empty and not len(free_edges(mesh))


def consistently_wound(mesh: Mesh) -> Mesh:
    """With neighbouring faces turned the same way; most of each patch's area keeps its side."""
    group, shared = edge_groups(mesh)
    paired = np.flatnonzero(shared == 2)
    first, second = paired[np.argsort(group[paired], kind="stable")].reshape(-1, 2).T
    clash = mesh.edges[first, 0] == mesh.edges[second, 0]
    count = len(mesh.faces)
    # Each face is two nodes, as it is and flipped; an edge links the states that agree along it.
    one, other = first // 3, second // 3 + count * clash
    links = np.column_stack([np.r_[one, one + count], np.r_[other, (other + count) % (2 * count)]])
    states = components(links, 2 * count)
    kept, turned = states[:count], states[count:]
    area = np.bincount(kept, weights=mesh.areas, minlength=states.max(initial=0) + 1)
    flip = (area[turned] > area[kept]) | ((area[turned] == area[kept]) & (turned < kept))
    return Mesh(mesh.vertices, np.where(flip[:, None], mesh.faces[:, ::-1], mesh.faces))


def boundary_loops(mesh: Mesh) -> list[Array]:
    """The rims of a consistently wound mesh as rings of vertex numbers, none touching itself."""
    onward: dict[int, list[int]] = {}
    for start, end in free_edges(mesh).tolist():
        onward.setdefault(start, []).append(end)
    loops = []
    for origin in onward:
        path, place = [origin], {origin: 0}
        while onward.get(path[-1]):
            vertex = onward[path[-1]].pop()
            if vertex in place:
                ring = path[place[vertex] :]
                loops.append(np.array(ring))
                del path[place[vertex] + 1 :]
                for passed in ring[1:]:
                    del place[passed]
            else:
                place[vertex] = len(path)
                path.append(vertex)
    return loops


def separate_bodies(mesh: Mesh) -> list[tuple[Mesh, Mesh]]:
    """Each connected stretch of faces, those drawn twice taken once: by itself and turned outward, and with the
    cavities that it closes in."""
    mesh = mesh if is_closed(mesh) and len(mesh.vertices) < len(mesh.faces) * 0.7 + 4 else mesh.welded()
    once = np.sort(np.unique(np.sort(mesh.faces, axis=1), axis=0, return_index=True)[1])
    if len(once) < 0.75 * len(mesh.faces) or not is_closed(mesh):
        mesh = consistently_wound(mesh.select(once))
    pieces = mesh.pieces()
    if len(pieces) == 1:
        body = mesh.flipped() if is_closed(mesh) and mesh.volume < 0 else mesh
        return [(body, body)]
    volumes = np.array([piece.volume if is_closed(piece) else 0.0 for piece in pieces])
    if not len(pieces) or volumes[np.abs(volumes).argmax()] < 0:
        pieces, volumes = [piece.flipped() for piece in pieces], -volumes
    bodies = {number: [pieces[number]] for number in np.flatnonzero(volumes >= 0)}
    for number in np.flatnonzero(volumes < 0):
        low, high = pieces[number].bounds
        around = (n for n in bodies if volumes[n] > -volumes[number])
        host = next(
            (n for n in around if (pieces[n].bounds[0] < low).all() and (pieces[n].bounds[1] > high).all()), None
        )
        if host is None:
            bodies[number] = [pieces[number].flipped()]
        else:
            bodies[host].append(pieces[number])
    return [(group[0], Mesh.join(group)) for group in bodies.values()]
