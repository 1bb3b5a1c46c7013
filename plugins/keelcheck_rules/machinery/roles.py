"""What a model and a ship file can say about pumps, pipes, power, fuel, alarms, hydraulics and breathing gases."""

from keelcheck import Attribute, Role
from keelcheck_rules.attributes import (
    CARGO_PRECLUDES_HALF_FACTOR,
    CATEGORY_A,
    DETECTION,
    DRAINS_TO,
    MAIN_SWITCHBOARD,
    OIL_FIRED_BOILER,
    OPEN_IN,
    PASSENGER_AREA,
    POWER_KW,
    REDUCED_MOBILITY,
    SUBDIVISION_SECTION,
    SUMMER_LOAD_LINE,
    TWO_COMPARTMENT_WAIVED,
    VENTILATION_M3_H,
)
from keelcheck_rules.machinery.declaring import choice, count, flag, number, phrases, size

_WORKING = number("working_pressure_bar", "Its greatest allowable working pressure")
_RELIEF = number("relief_pressure_bar", "The pressure at which its relief valve opens")
_TEST = number("test_pressure_bar", "The pressure that it is tested to")
_GAS = choice("gas", "The gas in it", "air nitrox oxygen nitrogen")
_FLASH_POINT = number("flash_point_c", "Flash point of its fuel, by closed cup", minimum=-100.0)
_START = choice("start", "How it takes over when the main supply fails", "local remote automatic")
_ENDURANCE = number("endurance_h", "How long it carries its load")
_BATTERY = (
    _START,
    _ENDURANCE,
    number("capacity_kwh", "The energy that it can give"),
    number("voltage_drop_percent", "The most that its voltage strays from the nominal while it discharges"),
)

_SPACE = (
    CATEGORY_A,
    OIL_FIRED_BOILER,
    POWER_KW,
    MAIN_SWITCHBOARD,
    PASSENGER_AREA,
    REDUCED_MOBILITY,
    VENTILATION_M3_H,
    DETECTION,
)
_PIPE = (
    Attribute(
        "system",
        "choice",
        "What it carries; `breathing_gas` includes oxygen",
        ("bilge_main", "bilge_branch", "fuel", "lube_oil", "hydraulic", "breathing_gas", "other"),
        open_ended=True,
    ),
    size("bore_mm", "Its inner diameter, if it is drawn full"),
    size("next_bore_mm", "The bore of the next larger standard size"),
    OPEN_IN,
    flag("non_return_valve", "Whether each suction on it has a non-return valve in the compartment that it drains"),
    flag("in_trunk", "Whether a tight trunk or tunnel encloses it where it passes through tanks"),
    flag("high_pressure", "Whether it carries gas at high pressure; true if absent"),
    number("design_pressure_bar", "The pressure that it is designed for"),
    _TEST,
)
_BILGE_PUMP = (
    choice("drive", "What drives it; `diesel` is an engine of its own", "main_engine electric diesel hand"),
    number("capacity_m3_h", "Its flow"),
    flag("submersible", "Whether it works under water"),
    flag("emergency_power", "Whether the emergency source feeds it"),
    number("direct_suction_mm", "Bore of its direct suction from the space that it stands in; 0 if it has none"),
)
_EMERGENCY_GENERATOR = (
    _START,
    _ENDURANCE,
    _FLASH_POINT,
    number("power_kw", "Its electric output"),
    Attribute("fuel_tank", "text", "The name of its own fuel tank"),
    size("fuel_l_h", "Its consumption at the emergency load, in litres an hour"),
    number("start_time_s", "Time from the failure until it carries its full load"),
    number("start_temperature_c", "The lowest temperature at which it starts readily", minimum=-100.0),
    count("stored_starts", "Consecutive starts that its starting system stores energy for"),
    count("reserve_starts", "Further starts within 30 minutes from a second, independent source"),
    flag("hand_start", "Whether starting it by hand has been shown to work"),
)
_HYDRAULICS = (
    count("pumps", "Number of its pump units"),
    count("covers", "Number of deck covers that it works"),
    count("hoists", "Number of lifts and hoists that it works"),
    count("other_drives", "Number of other things that it works, or systems that it is connected to"),
    _WORKING,
    _RELIEF,
    _TEST,
)

# A longer phrase outranks the words in it. These keep a machine from claiming a small tank or a room's fittings.
_MACHINES = phrases("main engine, generator, emergency generator, boiler")
_TANKS = phrases("tank, fuel tank, fuel oil tank, fo tank, day tank, service tank, lube oil tank, lo tank")
_OWN_TANKS = tuple(name for each in _MACHINES for tank in _TANKS for name in (f"{each} {tank}", f"tank {each}"))

ROLES = (
    Role("space", words=tuple(f"{machine} room" for machine in _MACHINES)),
    Role("tank", words=tuple(dict.fromkeys(_OWN_TANKS))),
    Role(
        "space",
        attributes=_SPACE,
        words=phrases("bilge pump room, main switchboard room, emergency switchboard room, sewage treatment room"),
    ),
    Role("tank", attributes=(_FLASH_POINT, choice("content", "What it holds", "hydraulic_oil thermal_oil"))),
    Role("pipe", attributes=_PIPE),
    Role("scupper", attributes=(DRAINS_TO,)),
    Role("detector"),
    Role("bilge_alarm"),
    Role("bilge_well"),
    Role(
        "bilge_pump",
        "A fixed bilge pump",
        _BILGE_PUMP,
        ("IfcPump.SUMPPUMP",),
        phrases("bilge pump, lenzpumpe, bilgepumpe, lenspomp, bilgepomp, bomba de esgoto de porão, lensepumpe"),
        ("drive",),
    ),
    Role(
        "propulsion_engine",
        "An engine or motor that drives the ship, or a thruster that can",
        words=phrases(
            "main engine, propulsion engine, propulsion motor, hauptmotor, hauptmaschine, hoofdmotor, motor principal, "
            "hovedmotor"
        ),
    ),
    Role(
        "generator",
        "A main source of electric power",
        words=phrases("generator, generator set, genset, dieselgenerator, stromaggregat, generatorset, grupo gerador"),
    ),
    Role(
        "boiler",
        "A boiler or a thermal oil heater",
        ifc_classes=("IfcBoiler",),
        words=phrases("boiler, hilfskessel, stoomketel, caldeira auxiliar, hjelpekjel"),
    ),
    Role(
        "hot_surface",
        "An exhaust pipe, a silencer or any other heated surface",
        words=phrases(
            "engine exhaust, generator exhaust, exhaust manifold, exhaust silencer, turbocharger, "
            "turbolader, uitlaatdemper, eksospotte"
        ),
    ),
    Role(
        "main_switchboard",
        "The main switchboard",
        words=phrases("main switchboard, hauptschalttafel, hoofdschakelbord, quadro elétrico principal, hovedtavle"),
    ),
    Role(
        "emergency_generator",
        "A generating set that is the emergency source of power",
        _EMERGENCY_GENERATOR,
        words=phrases(
            "emergency generator, emergency generator set, emergency genset, notstromaggregat, noodaggregaat, "
            "grupo gerador de emergência, nødaggregat"
        ),
        required=("start",),
    ),
    Role(
        "emergency_battery",
        "A battery that is the emergency source of power",
        _BATTERY,
        words=phrases("emergency battery bank, notbatterie, noodaccu, bateria de emergência, nødbatteri"),
        required=("start",),
    ),
    Role(
        "transitional_battery",
        "The battery that bridges the time until an emergency generator runs",
        _BATTERY,
        words=phrases("transitional battery, übergangsbatterie, overgangsbatterij, overgangsbatteri"),
        required=("start", "endurance_h", "voltage_drop_percent"),
    ),
    Role(
        "emergency_switchboard",
        "The emergency switchboard, or that of the emergency lighting",
        words=phrases("emergency switchboard, notschalttafel, noodschakelbord, quadro de emergência, nødtavle"),
    ),
    Role("emergency_transformer", "A transformer of the emergency supply", words=("emergency transformer",)),
    Role(
        "emergency_cable",
        "A run of cable of the emergency supply",
        (Attribute("supplies", "names", "The spaces in which it feeds emergency equipment"),),
        words=phrases("emergency cable, notstromkabel, noodkabel, cabo de emergência, nødkabel"),
    ),
    Role(
        "emergency_light",
        "A light on the emergency supply",
        ifc_classes=("IfcLightFixture.SECURITYLIGHTING",),
        words=phrases("emergency light, notleuchte, noodverlichting, luz de emergência, nødlys"),
    ),
    Role(
        "sounding_pipe",
        "From an oil tank up to its open end",
        (flag("self_closing", "Whether its end has a self-closing cap and a test cock"),),
        words=phrases("sounding pipe, peilrohr, peilpijp, tubo de sondagem, peilerør"),
    ),
    Role(
        "alarm_button",
        "A trigger with which anyone on board can alert the crew",
        words=phrases("alarm button, alarm trigger, alarmtaster, alarmknop, botão de alarme, alarmknapp"),
    ),
    Role(
        "loudspeaker",
        "A loudspeaker for announcements",
        ifc_classes=("IfcAudioVisualAppliance.SPEAKER",),
        words=phrases("loudspeaker, lautsprecher, luidspreker, alto-falante, høyttaler"),
    ),
    Role(
        "co2_bar_system",
        "The CO2 bottles of a bar's taps",
        words=phrases("beer gas, schankanlage, tapinstallatie, chopeira, tappeanlegg"),
    ),
    Role(
        "sewage_plant",
        "A sewage treatment plant",
        words=phrases("sewage treatment plant, sewage plant, bordkläranlage, zuiveringsinstallatie, renseanlegg"),
    ),
    Role(
        "waste_connection",
        "A coupling for pumping waste water ashore",
        words=phrases("waste water connection, pump out connection, abwasseranschluss, vuilwateraansluiting"),
    ),
    Role(
        "hydraulic_power_unit",
        "One hydraulic power station",
        _HYDRAULICS,
        words=phrases("hydraulic power unit, hydraulic power pack, hydraulikaggregat, unidade hidráulica"),
        required=("pumps", "working_pressure_bar", "relief_pressure_bar", "test_pressure_bar"),
    ),
    Role(
        "breathing_gas_plant",
        "A compressor or a plant that makes or bottles breathing gas; its pressures are those of its last stage",
        (_GAS, _WORKING, _RELIEF, _TEST),
        words=phrases(
            "dive compressor, diving compressor, nitrox compressor, breathing air compressor, atemluftkompressor, "
            "ademluchtcompressor, compressor de mergulho, pusteluftkompressor"
        ),
        required=("gas", "working_pressure_bar", "relief_pressure_bar", "test_pressure_bar"),
    ),
    Role(
        "gas_bottle",
        "A fixed bottle or bank of breathing gas",
        (_GAS, choice("colour", "The colour of its marking", "white black white_and_black other")),
        words=phrases(
            "oxygen bottle, oxygen cylinder, dive bottle, air bank, sauerstoffflasche, zuurstoffles, oksygenflaske"
        ),
        required=("gas", "colour"),
    ),
    Role(
        "gas_hose",
        "A hose for breathing gas",
        (_WORKING, _TEST, number("burst_pressure_bar", "The pressure that its type is proved to withstand")),
        words=phrases("filling whip, breathing gas hose, füllschlauch, vulslang"),
        required=("working_pressure_bar", "test_pressure_bar", "burst_pressure_bar"),
    ),
    Role(
        "oxygen_sensor",
        "An oxygen sensor, or the mouth of a monitored suction",
        words=phrases("oxygen sensor, oxygen monitor, sauerstoffsensor, zuurstofsensor, sensor de oxigênio"),
    ),
)

PARTICULARS = (
    number("criterion_numeral", "The criterion numeral Cs of uk-passenger Schedule 2; it never earns a pass"),
    Attribute("subdivision_factor", "number", "The factor of subdivision F of that schedule; likewise", maximum=1.0),
    SUBDIVISION_SECTION,
    CARGO_PRECLUDES_HALF_FACTOR,
    TWO_COMPARTMENT_WAIVED,
    SUMMER_LOAD_LINE,
    size("emergency_load_kw", "The load on the emergency source with all its services running"),
    number("short_voyage_endurance_h", "The shorter endurance of emergency power that is permitted for short voyages"),
)
