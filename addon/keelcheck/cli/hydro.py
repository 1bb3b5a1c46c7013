"""The commands `hydrostatics`, `gz` and `kn`."""

from __future__ import annotations

from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated, Any

import typer

from keelcheck.cli.common import (
    CsvFlag,
    JsonFlag,
    Models,
    PlotFile,
    PluginFiles,
    ShipFile,
    numbers,
    open_ship,
    print_json,
    print_rows,
    save_plot,
    say,
    warn,
)
from keelcheck.errors import InputError, MissingData
from keelcheck.rules.figures import Chart, Series

if TYPE_CHECKING:
    from pathlib import Path

    from keelcheck.hydro import Vessel
    from keelcheck.recognition.part import Part
    from keelcheck.ship.ship import Ship

_UNDECLARED_PERMEABILITY = 0.95
_HYDROSTATICS = {
    "draught": ("Draught (m)", ".3f"),
    "volume": ("Volume (m³)", ".6g"),
    "displacement": ("Displacement (t)", ".6g"),
    "lcb": ("LCB (m)", ".3f"),
    "tcb": ("TCB (m)", ".3f"),
    "kb": ("KB (m)", ".3f"),
    "waterplane_area": ("Waterplane (m²)", ".6g"),
    "lcf": ("LCF (m)", ".3f"),
    "kmt": ("KMt (m)", ".3f"),
    "kml": ("KMl (m)", ".2f"),
    "wetted_area": ("Wetted (m²)", ".6g"),
}
_LEVERS = {"heel": ("Heel (°)", "g"), "gz": ("GZ (m)", ".4f"), "trim": ("Trim (°)", ".3f")}

Heels = Annotated[str, typer.Option("--heel", metavar="FROM:TO:STEP", help="Degrees, positive to starboard.")]
Trim = Annotated[float, typer.Option(min=-45, max=45, metavar="DEGREES", help="Positive by the head.")]


def add_commands(cli: typer.Typer) -> None:
    for command in (hydrostatics, gz, kn):
        cli.command()(command)


def hydrostatics(
    models: Models,
    draught: Annotated[str, typer.Option(metavar="T[,T...]", help="Amidships, in m; or FROM:TO:STEP.")],
    ship: ShipFile = None,
    trim: Trim = 0.0,
    as_json: JsonFlag = False,
    as_csv: CsvFlag = False,
    plot: PlotFile = None,
    plugin: PluginFiles = None,
) -> None:
    """Print the hydrostatic table."""
    from keelcheck.arrangement import buoyant_body

    draughts = numbers(draught, "--draught")
    loaded = open_ship(models, ship, plugin, waterline=max(draughts))
    hull = buoyant_body(loaded)
    try:
        rows = [asdict(hull.hydrostatics(each, trim=trim, density=loaded.water_density)) for each in draughts]
    except ValueError as error:
        raise InputError(models[0], str(error), "Give draughts in m above z = 0, or correct [frame].") from error
    if max(draughts) > hull.bounds[1, 2]:
        warn(f"At a draught of {max(draughts):g} m the hull is under water: its top is at {hull.bounds[1, 2]:g} m.")
    if plot:
        series = tuple(Series(name, draughts, [row[name.lower()] for row in rows]) for name in ("KMt", "KB"))
        save_plot(Chart(f"Hydrostatics: {loaded.name}", "Draught (m)", "Height above the baseline (m)", series), plot)
    if as_json:
        print_json({"rows": rows})
    else:
        print_rows(
            _HYDROSTATICS, rows, as_csv, f"{loaded.name}: trim {trim:g}°, water of {loaded.water_density:g} t/m³"
        )


def gz(
    models: Models,
    ship: ShipFile = None,
    condition: Annotated[str | None, typer.Option(metavar="NAME", help="From the ship file or its rulebook.")] = None,
    displacement: Annotated[float | None, typer.Option(metavar="T", help="In tonnes; goes with --cog.")] = None,
    cog: Annotated[str | None, typer.Option(metavar="X,Y,Z", help="The centre of gravity, in m.")] = None,
    flood: Annotated[str | None, typer.Option(metavar="SPACE,...", help="Spaces or tanks open to the sea.")] = None,
    heel: Heels = "0:90:5",
    as_json: JsonFlag = False,
    as_csv: CsvFlag = False,
    plot: PlotFile = None,
    plugin: PluginFiles = None,
) -> None:
    """Print the equilibrium and the righting levers, free to trim."""
    from keelcheck.hydro import ShipLost

    heels = numbers(heel, "--heel")
    if (condition is None) == (displacement is None) or (displacement is None) != (cog is None):
        raise InputError(None, "The ship needs one load", "Give --condition, or both --displacement and --cog.")
    loaded = open_ship(models, ship, plugin)
    if displacement is None:
        vessel = _condition(loaded, condition or "", plugin or [])
    else:
        vessel = _weighed(loaded, displacement, cog or "")
    if vessel.displacement >= (most := vessel.hull.volume * vessel.density):
        cause = f"the ship sinks: it weighs {vessel.displacement:g} t and has {most:.6g} t of buoyancy in all"
        raise InputError(models[0], cause, "Give masses in tonnes, and check unit and scale under [frame].")
    if flood is not None:
        vessel = _flooded(loaded, vessel, flood)

    data: dict[str, Any] = {"fate": vessel.fate, "displacement": vessel.displacement, "gm": None, "equilibrium": None}
    data |= {name: [] for name in _LEVERS}
    try:
        curve = vessel.gz_curve(heels)
        data |= {"gm": vessel.at(0.0).gm} | {name: getattr(curve, name).tolist() for name in _LEVERS}
        rest = vessel.equilibrium()
        data["equilibrium"] = {"draught": rest.draught, "heel": rest.heel, "trim": rest.trim}
    except ShipLost as lost:
        warn(f"{lost}.")
    title = f"{loaded.name}: {condition or f'{displacement:g} t'}" + (f", {flood} flooded" if flood else "")
    if plot and data["gz"]:
        save_plot(Chart(title, "Heel to starboard (°)", "GZ (m)", (Series("Righting lever", heels, data["gz"]),)), plot)
    _print_levers(data, title, as_json, as_csv)
    if not data["gz"]:
        raise typer.Exit(1)


def _print_levers(data: dict[str, Any], title: str, as_json: bool, as_csv: bool) -> None:
    if as_json:
        print_json(data)
        return
    if not as_csv:
        say(title, "bold")
        if data["gm"] is not None:
            say(f"Displacement {data['displacement']:.6g} t; GM upright {data['gm']:z.3f} m, free surfaces included")
        floating = "Floats at a draught of {draught:.3f} m, heel {heel:z.2f}°, trim {trim:z.2f}°"
        say(floating.format(**data["equilibrium"]) if data["equilibrium"] else f"The ship {data['fate']}")
    if as_csv or data["gz"]:
        print_rows(_LEVERS, [{name: data[name][row] for name in _LEVERS} for row in range(len(data["gz"]))], as_csv)


def _condition(ship: Ship, name: str, plugins: list[Path]) -> Vessel:
    from keelcheck.arrangement.loading import loadings_of
    from keelcheck.plugins import Registry
    from keelcheck.shipfile.attributes import suggestion
    from keelcheck.shipfile.matching import plain

    wanted, conditions = plain(name), ship.file.tables.condition
    for condition in conditions:
        if wanted in (plain(condition.name), plain(f"{condition.name}, iced")):
            for loading in loadings_of(ship, condition):
                if plain(loading.name) == wanted:
                    return loading.vessel
    names, lacking = [condition.name for condition in conditions], ""
    for build in (build for _, builds in Registry(plugins).call("register_conditions") for build in builds):
        try:
            for loading in build(ship):
                if plain(loading.name) == wanted:
                    return loading.vessel
                names.append(loading.name)
        except MissingData as lack:
            lacking = f" The rulebook's own conditions cannot be built. {lack}"
    remedy = suggestion(wanted, names) if names else "Add a [[condition]] to the ship file, or give --displacement."
    raise InputError(ship.file.path, f"there is no condition '{name}'", remedy + lacking)


def _weighed(ship: Ship, displacement: float, cog: str) -> Vessel:
    from keelcheck.arrangement import buoyant_body
    from keelcheck.hydro import Vessel

    centre = numbers(cog, "--cog")
    if len(centre) != 3 or ":" in cog:
        raise InputError("--cog", f"'{cog}' is not a point", "Give X,Y,Z in m, with points for decimals.")
    if not 0 < displacement < float("inf"):
        raise InputError("--displacement", f"{displacement:g} is not a mass", "Give tonnes, above zero.")
    return Vessel(buoyant_body(ship), displacement, centre, density=ship.water_density)


def _flooded(ship: Ship, vessel: Vessel, names: str) -> Vessel:
    from keelcheck.arrangement.buoyancy import flooded_together
    from keelcheck.enclosure.room_names import rooms_named
    from keelcheck.shipfile.attributes import suggestion

    known = ship.find("tank", "space")
    shares: dict[Part, float] = {}
    # A name may itself have a comma in it.
    for pattern in [names] if rooms_named(names, known) else names.split(","):
        matched = rooms_named(pattern, known)
        if not matched:
            remedy = suggestion(pattern, {part.name for part in known}) if known else "Give it the role space."
            raise InputError("--flood", f"no space or tank is named '{pattern.strip()}'", remedy)
        shares |= {part: part.get("permeability", _UNDECLARED_PERMEABILITY) for part in matched}
    for part in shares:
        if part.get("permeability") is None:
            warn(f"{part.name} has no permeability, so {_UNDECLARED_PERMEABILITY} is used.")
    return vessel.flood(flooded_together(ship, shares))


def kn(
    models: Models,
    displacement: Annotated[
        str | None, typer.Option(metavar="T[,T...]", help="In tonnes. Default: 10 % to 80 % of all the buoyancy.")
    ] = None,
    ship: ShipFile = None,
    heel: Heels = "10:90:10",
    trim: Trim = 0.0,
    as_json: JsonFlag = False,
    as_csv: CsvFlag = False,
    plot: PlotFile = None,
    plugin: PluginFiles = None,
) -> None:
    """Print the cross curves, free to trim: GZ = KN - KG sin(heel)."""
    from keelcheck.arrangement import buoyant_body
    from keelcheck.hydro import ShipLost

    heels, loaded = numbers(heel, "--heel"), open_ship(models, ship, plugin)
    hull, density = buoyant_body(loaded), loaded.water_density
    tenths = [float(f"{hull.volume * density * tenth / 10:.3g}") for tenth in range(1, 9)]
    masses = numbers(displacement, "--displacement") if displacement else tenths
    try:
        levers = [hull.kn(mass, heels, trim=trim, density=density).tolist() for mass in masses]
    except (ValueError, ShipLost) as error:
        raise InputError("--displacement", str(error), "Give tonnes that the hull can carry.") from error
    rows = [
        {"displacement": mass, "draught": hull.draught(mass, trim=trim, density=density), "kn": row}
        for mass, row in zip(masses, levers, strict=True)
    ]
    if plot:
        series = tuple(Series(f"{mass:g} t", heels, row) for mass, row in zip(masses, levers, strict=True))
        save_plot(Chart(f"Cross curves: {loaded.name}", "Heel (°)", "KN (m)", series), plot)
    if as_json:
        print_json({"trim": trim, "heel": heels, "rows": rows})
        return
    keys = [f"kn_{angle:g}" for angle in heels]
    columns = {name: _HYDROSTATICS[name] for name in ("displacement", "draught")}
    columns |= {key: (f"{angle:g}° (m)", ".3f") for key, angle in zip(keys, heels, strict=True)}
    flat = [row | dict(zip(keys, each, strict=True)) for row, each in zip(rows, levers, strict=True)]
    print_rows(columns, flat, as_csv, f"{loaded.name}: KN, at a trim of {trim:g}° when upright")
