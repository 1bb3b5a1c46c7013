"""Models, schedules and reviews are read as they were meant. Where that is in doubt, Keelcheck says why."""

import pytest

import keelcheck
from tests.inputs import small_files as files
from tests.inputs.small_files import HATCH, PYTHON_ERROR, Ifc, read

HEADINGS = "name,mass,lcg,tcg,vcg"
ITEMS = "Steel,200,20,0,3", "Outfit,100,23,0,6"  # together 300 t at (21, 0, 4)


# 1. Which representation is the part


@pytest.mark.parametrize("identifier", ["Clearance", "Reference", "Body-FallBack"])
def test_01_the_body_is_measured_and_not_another_representation(tmp_path, identifier):
    ifc = Ifc()
    body = ifc.shape(ifc.polygonal(*HATCH), kind="Tessellation")
    ifc.with_hatch(body, ifc.shape(ifc.extruded((34, -1, 4), (36, 1, 6)), identifier=identifier))
    assert read(ifc.save(tmp_path)).bounds("Fore hatch") == HATCH


def test_01_neither_of_two_bodies_is_dropped_unsaid(tmp_path):
    ifc = Ifc()
    ifc.with_hatch(ifc.shape(ifc.extruded((34, -1, 4), (35, 1, 4.1))), ifc.shape(ifc.extruded((35, -1, 4), HATCH[1])))
    got = read(ifc.save(tmp_path))
    assert got.names(r"bodies|\bbody\b|representation") or got.bounds("Fore hatch") == HATCH


# 2. Repeated triangles


def test_02_a_hull_with_every_triangle_twice_displaces_its_volume_once(tmp_path):
    assert read(files.stl(tmp_path, files.binary_stl(times=2))).volume == pytest.approx(40 * 8 * 2)


# 3. Columns of a weight list that change its meaning


def test_03_a_free_surface_column_is_used_or_named(tmp_path):
    rows = f"{HEADINGS},FSM (t.m)", "Ship,636,20,0,2,", "Fuel,20,20,0,2,164"
    got = read(files.with_weights(tmp_path, *rows, table='[[condition]]\nname = "Departure"'))
    solid_gm = 1 + 8**2 / (12 * 2) - 2  # KB + BM - KG, with 656 t at a draught of 2 m
    assert got.names("FSM|free.surface") or got.gm == pytest.approx(solid_gm - 164 / 656, abs=0.005)


def test_03_a_column_of_pieces_is_used_or_named(tmp_path):
    got = read(files.with_weights(tmp_path, "name,Pcs,mass,lcg,tcg,vcg", "Liferaft,4,0.2,10,0,5"))
    assert got.names("Pcs|quantity") or got.mass == 0.8


def test_03_a_column_of_units_is_used_or_named(tmp_path):
    rows = "name,mass,unit,lcg,tcg,vcg", "Steel,200,t,20,0,3", "Tender,900,kg,5,0,5"
    got = read(files.with_weights(tmp_path, *rows))
    assert got.names(r"\bunits?\b") or got.mass == 200.9


# 4. Total rows


@pytest.mark.parametrize("name", ["Lightship total", ""], ids=["total last", "no name"])
def test_04_a_row_that_sums_the_others_is_not_one_more_weight(tmp_path, name):
    got = read(files.with_weights(tmp_path, HEADINGS, *ITEMS, f"{name},300,21,0,4"))
    assert got.names(r"total|\bsums?\b|(line|row) 4") or got.mass == 300


def test_04_an_item_whose_name_starts_with_total_is_not_dropped_unsaid(tmp_path):
    got = read(files.with_weights(tmp_path, HEADINGS, *ITEMS, "Total flooding CO2 system,4,10,0,3"))
    assert got.names("Total flooding|(line|row) 4") or got.mass == 304


# 5. Large STEP assemblies


def test_05_a_part_lies_in_the_same_place_in_a_large_assembly_as_in_a_small_one(tmp_path):
    small = read(files.swap_transformation_items(files.step(tmp_path, lockers=3))).bounds("Locker 1")
    large = read(files.swap_transformation_items(files.step(tmp_path, lockers=500))).bounds("Locker 1")
    assert large == small == ((1, 2, 0.5), (1.2, 2.1, 0.9))


# 6. What reviewers wrote


def test_06_a_second_previous_file_does_not_push_out_the_first(tmp_path):
    model, issues = files.first_issues(tmp_path)
    with files.reviewing(issues, tmp_path / "a.bcf") as markup:
        files.add_comment(markup, "Weld on a flat bar")
    with files.reviewing(issues, tmp_path / "b.bcf") as markup:
        files.add_comment(markup, "Ask the owner first", "reviewer-b@example.org")
    both = "--previous", "a.bcf", "--previous", "b.bcf"
    done = files.run(tmp_path, "check", model.name, "--only", files.RULE, "--out", "out", *both)
    if done.returncode == 2:
        assert "previous" in done.stderr
    else:
        assert "Ask the owner first" in files.words_in(issues)
        assert "Weld on a flat bar" in files.words_in(issues)


def test_06_text_typed_at_the_end_of_a_description_line_is_kept(tmp_path):
    model, issues = files.first_issues(tmp_path)
    with files.reviewing(issues, tmp_path / "a.bcf") as markup:
        files.retype(markup, "Description", lambda text: text.replace("\nClause:", " agreed with the yard\nClause:"))
    files.check(model).write(tmp_path / "out", previous=tmp_path / "a.bcf")
    assert "agreed with the yard" in files.words_in(issues)


def test_06_a_prefix_to_the_title_is_kept(tmp_path):
    model, issues = files.first_issues(tmp_path)
    with files.reviewing(issues, tmp_path / "a.bcf") as markup:
        files.retype(markup, "Title", lambda text: f"Before launch - {text}")
    files.check(model).write(tmp_path / "out", previous=tmp_path / "a.bcf")
    assert "Before launch" in files.markups(issues)[0].findtext("Topic/Title")


def test_06_a_comment_reworded_later_in_the_folders_copy_keeps_its_new_words(tmp_path):
    model, issues = files.first_issues(tmp_path)
    with files.reviewing(issues, tmp_path / "a.bcf") as markup:
        files.add_comment(markup, "Weld on a flat bar")
    with files.reviewing(tmp_path / "a.bcf", issues) as markup:
        files.reword_last_comment(markup, "Renew the whole coaming")
    files.check(model).write(tmp_path / "out", previous=tmp_path / "a.bcf")
    assert "Renew the whole coaming" in files.words_in(issues)


# 7. Two ships and one folder


def test_07_another_ship_checked_into_the_folder_closes_no_topic(tmp_path):
    _, issues = files.first_issues(tmp_path)
    report = files.check(files.another_ship(tmp_path))
    try:
        report.write(tmp_path / "out")
    except keelcheck.InputError as error:
        assert "Petrel" in str(error) or "other ship" in str(error) or "different ship" in str(error)
    assert "Closed" not in files.statuses(issues)


# 8. Shapes that can be built only in part


def test_08_an_ifc_part_that_loses_one_of_its_items_is_reported(tmp_path):
    ifc = Ifc()
    corners, faces = files.triangles((35, -1, 4), HATCH[1])
    beyond_its_corners = ifc.triangulated(corners[:-1], faces)
    whole = ifc.triangulated(*files.triangles(HATCH[0], (35, 1, 4.1)))
    got = read(ifc.with_hatch(ifc.shape(whole, beyond_its_corners, kind="Tessellation")).save(tmp_path))
    assert got.refused or got.names("Fore hatch")
    assert not got.names(PYTHON_ERROR), got.said


def test_08_a_step_solid_that_loses_a_face_is_reported(tmp_path):
    got = read(files.edit(files.step(tmp_path), rb"= PLANE\('',#\d+\)", b"= PLANE('',$)", last_only=True))
    assert got.refused or got.names("Fore hatch") or got.part("Fore hatch").is_solid
    assert not got.names(PYTHON_ERROR), got.said


# 9. Mapped items


def test_09_a_reversed_first_axis_without_a_second_mirrors_the_item(tmp_path):
    # In IFC an absent Axis2 is the y axis made square to the other two, not their cross product.
    ifc = Ifc()
    ifc.with_hatch(ifc.reused(ifc.shape(ifc.extruded((0, 1, 0), (2, 3, 0.1))), [(36, 0, 4)], axis1=(-1, 0, 0)))
    assert read(ifc.save(tmp_path)).bounds("Fore hatch") == ((34, 1, 4), (36, 3, 4.1))


# 10. Names in STEP


def test_10_a_step_part_named_by_a_number_keeps_its_name(tmp_path):
    assert "101" in read(files.step(tmp_path, name="101")).part_names


def test_10_a_step_name_in_a_local_code_page_is_read_or_doubted(tmp_path):
    got = read(files.edit(files.step(tmp_path), b"Fore hatch", "Люк носовой".encode("cp1251")))
    assert got.names(files.ENCODING) or "Люк носовой" in got.part_names


# 11. OBJ


def test_11_a_concave_obj_face_covers_only_its_own_area(tmp_path):
    u_shape = [(10, -3), (16, -3), (16, 3), (14, 3), (14, -1), (12, -1), (12, 3), (10, 3)]  # 28 m², 32 m round
    got = read(files.obj(tmp_path, {"Fuel tank": files.prism(u_shape, 1, 2)}))
    assert got.part("Fuel tank").mesh.areas.sum() == pytest.approx(2 * 28 + 32)


def test_11_a_default_group_does_not_replace_the_objects_name(tmp_path):
    got = read(files.obj(tmp_path, {"Fuel tank": files.box((10, -1, 1), (12, 1, 2))}, after_name="g default"))
    assert sorted(got.part_names) == ["Fuel tank", "Hull"]


# 12. Yes and no


def test_12_a_tick_means_yes_or_is_named(tmp_path):
    ifc = Ifc().with_hatch(data={"Closure": "weathertight", "LeadsBelow": True})
    got = read(files.with_schedule(tmp_path, ifc, "Name,Closed at sea", "Fore hatch,✓"))
    assert got.names("✓|(line|row) 2") or got.part("Fore hatch").get("closed_at_sea") is True


# 13. Decimal commas


def test_13_quoted_commas_are_not_taken_for_thousands_unsaid(tmp_path):
    # As thousands, this weight would lie 20 km ahead of the ship and 3 km above it.
    got = read(files.with_weights(tmp_path, HEADINGS, 'Engine,"12,500","20,125",0,"3,250"'))
    assert got.names("12,500|20,125|3,250|thousand|decimal") or got.mass == 12.5


# 14. A file that kills the reader


def test_14_a_step_solid_without_a_shell_is_reported(tmp_path):
    solid = rb"MANIFOLD_SOLID_BREP\('',#\d+\)"
    code, said = files.read_apart(files.edit(files.step(tmp_path), solid, b"MANIFOLD_SOLID_BREP('',$)", last_only=True))
    assert code in (1, 2, 3), "the process was killed" if code < 0 else said
    assert ("ship.step" if code == 2 else "Fore hatch") in said
    assert "Traceback" not in said


# 15. All outputs or none


def test_15_no_output_is_replaced_if_the_issues_cannot_be(tmp_path):
    model, issues = files.first_issues(tmp_path)
    others = sorted(set(issues.parent.iterdir()) - {issues})
    for path in others:
        path.write_bytes(b"from the earlier run")
    report = files.check(model)
    with files.held_open(issues), pytest.raises(keelcheck.InputError, match=r"issues\.bcf"):
        report.write(issues.parent)
    assert [path.name for path in others if path.read_bytes() != b"from the earlier run"] == []


# 16. The limit on triangles


def test_16_nested_mapped_items_meet_the_triangle_limit_before_memory_runs_out(tmp_path):
    ifc = Ifc()
    shape = ifc.shape(ifc.extruded(*HATCH))
    for _ in range(3):  # 12 x 400³ = 768 million triangles
        shape = ifc.reused(shape, [(at / 1000, 0, 0) for at in range(400)])
    code, said = files.read_apart(ifc.with_hatch(shape).save(tmp_path))
    assert "MemoryError" not in said, said
    assert code in (2, 3)
    assert "triangles" in said


# 17. Ordinary files


def test_17_an_escaped_letter_in_the_name_of_a_referenced_step_file(tmp_path):
    model = files.step(tmp_path, name="Hatch", split=True)
    (tmp_path / "Hatch.stp").rename(tmp_path / "Süll.stp")
    got = read(files.edit(model, rb"Hatch\.stp", rb"S\\X2\\00FC\\X0\\ll.stp"))
    assert got.bounds("Hatch") == HATCH


def test_17_a_step_file_with_a_byte_order_mark(tmp_path):
    assert read(files.edit(files.step(tmp_path), rb"\A", b"\xef\xbb\xbf")).bounds("Fore hatch") == HATCH


@pytest.mark.parametrize(
    "data",
    [
        pytest.param(files.binary_stl() + b"\r\n", id="line end after the last facet"),
        pytest.param(bytes(84) + files.binary_stl()[84:], id="count left at zero"),
        pytest.param(files.text_stl().replace(b"endsolid", b"end solid"), id="end solid in two words"),
    ],
)
def test_17_an_stl_file_that_is_whole(tmp_path, data):
    assert read(files.stl(tmp_path, data)).accepted.hull.mesh.volume == pytest.approx(40 * 8 * 4)


@pytest.mark.parametrize("headings", ["name,Weight (tonne),lcg,tcg,vcg", "name,mass,LCG from AP (m),tcg,vcg"])
def test_17_usual_headings_of_a_weight_list(tmp_path, headings):
    # The aft perpendicular is at x = 0.
    (steel,) = read(files.with_weights(tmp_path, headings, "Steel,200,20,0,3")).weights
    assert (steel.mass, *steel.cog) == pytest.approx((200, 20, 0, 3))


def test_17_a_mark_tells_apart_the_parts_that_share_a_name(tmp_path):
    ifc = Ifc()
    for tag, x in (("H1", 10), ("H2", 30)):
        shape = ifc.shape(ifc.extruded((x, -1, 4), (x + 2, 1, 5)))
        ifc.with_hatch(shape, name="Hatch", tag=tag, data={"Closure": "weathertight", "LeadsBelow": True})
    got = read(files.with_schedule(tmp_path, ifc, "Mark,Name,Closed at sea", "H1,Hatch,No", "H2,Hatch,Yes"))
    from_aft = sorted(got.accepted.find("hatch"), key=lambda hatch: hatch.centre[0])
    assert [hatch.get("closed_at_sea") for hatch in from_aft] == [False, True]


# 18. One entity that is written wrongly


def test_18_a_direction_in_whole_numbers_is_read_or_named(tmp_path):
    ifc = Ifc()
    up = ifc.add("IFCDIRECTION((0,0,1))")
    axes = ifc.add(f"IFCAXIS2PLACEMENT3D({ifc.point((0, 0, 0))},{up},{ifc.direction((1, 0, 0))})")
    got = read(ifc.with_hatch(axes=axes).save(tmp_path))
    assert not got.names(PYTHON_ERROR), got.said
    assert got.names(rf"Fore hatch|direction|{up}\b") or got.bounds("Fore hatch") == HATCH


def test_18_a_placement_without_axes_is_named(tmp_path):
    got = read(Ifc().with_hatch(axes="$").save(tmp_path))
    assert not got.names(PYTHON_ERROR), got.said
    assert got.names("Fore hatch|placement")


# 19. The IDS and the check agree


def test_19_the_ids_accepts_a_fire_rating_that_the_check_accepts(tmp_path):
    assert read(Ifc().with_hatch(FireRating="A60").save(tmp_path)).part("Fore hatch")["fire_rating"] == "A-60"
    ids = files.ids_file(tmp_path)
    assert files.ids_accepts(ids, "FireRating", "A-60") and not files.ids_accepts(ids, "FireRating", "purple")
    assert files.ids_accepts(ids, "FireRating", "A60")


def test_19_the_ids_accepts_a_role_that_the_check_accepts(tmp_path):
    assert read(Ifc().with_hatch(name="Item", role="Hatch").save(tmp_path)).part("Item").role == "hatch"
    ids = files.ids_file(tmp_path)
    assert files.ids_accepts(ids, "Role", "hatch") and not files.ids_accepts(ids, "Role", "purple")
    assert files.ids_accepts(ids, "Role", "Hatch")
