"""Two hatches side by side, each of four loose plates. pieces.bcf is what release 6f71115 wrote for them."""

from keelcheck.geometry import box


def two_hatches(folder):
    """The port coaming is 450 mm high, and the starboard one 300 mm."""
    solids = {"Hull": box((0, -4, 0), (40, 4, 4))}
    for side, y, top in (("P", 0.2, 4.45), ("S", -1.0, 4.3)):
        walls = [((20, y), (20.01, y + 0.8)), ((20.79, y), (20.8, y + 0.8))]
        walls += [((20.01, y), (20.79, y + 0.01)), ((20.01, y + 0.79), (20.79, y + 0.8))]
        for number, (low, high) in enumerate(walls):
            solids[f"Hatch {side} coaming {number}"] = box((*low, 4), (*high, top))
    lines, count = [], 1
    for name, mesh in solids.items():
        lines += [f"o {name}", *(f"v {x} {y} {z}" for x, y, z in mesh.vertices)]
        lines += [f"f {a} {b} {c}" for a, b, c in mesh.faces + count]
        count += len(mesh.vertices)
    (folder / "ship.obj").write_text("\n".join(lines))
    (folder / "ship.toml").write_text('[ship]\nname = "Barge"\nrulebooks = ["gl-yacht"]\ndraught = 2\n')
    return folder / "ship.obj"
