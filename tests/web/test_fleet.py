import csv
import io
import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import date, timedelta
from urllib.parse import quote

import pytest

from faultwise.monitoring import read_fleet
from faultwise.monitoring.fleet import live
from faultwise.monitoring.fleet.review import bare_fleet
from faultwise.web import site

# With P2's readings, which are hot and shaking, this is case A.
SEEN = {"asset": "P2", "present": ["noise"], "absent": ["unbalanced_current"]}


def days_ago(days, clock="12:00"):
    return f"{date.today() - timedelta(days=days)}T{clock}"


def test_assets_come_most_urgent_first_as_the_night_gave_them(client, plant):
    listed = client.get("/api/assets").json()["assets"]
    assert listed[0]["id"] == "P2"
    assert {each["id"]: each for each in listed} == {each["id"]: each for each in plant.night().to_dict()["assets"]}


def test_a_store_read_without_its_base_file_keeps_the_nights_version(plant):
    assert read_fleet(plant.store).assets[0].base_version == plant.night().fleet.assets[0].base_version


def test_a_preview_is_what_saving_gives_and_the_next_night_uses_it(client, plant):
    seen = SEEN | {"at": days_ago(0, "00:00")}
    preview = client.post("/api/observations/preview", json=seen).json()
    assert preview["defects"][0]["posterior"] == pytest.approx(0.981213, abs=1e-6)
    assert plant.count_records() == 0

    assert client.post("/api/observations", json=seen).status_code == 201
    # A product of matrices may round its last bit otherwise for one asset than for several.
    saved = client.get("/api/assets").json(parse_float=lambda text: pytest.approx(float(text), rel=1e-12))
    assert saved["assets"][0] == preview
    assert plant.night().fleet.assets[0].defects[0].posterior == pytest.approx(0.981213, abs=1e-6)


def test_a_preview_of_an_earlier_day_works_the_days_after_it_out_again(client):
    seen = {"asset": "P1", "values": {"vibration": 9, "bearing_temperature": 99}, "at": days_ago(15)}
    preview = client.post("/api/observations/preview", json=seen).json()
    assert preview["episodes"][0]["start"] == days_ago(15)[:10]


def test_a_save_sent_twice_is_made_once_and_can_be_taken_back(client, plant):
    before = client.get("/api/assets").json()
    first, second = (client.post("/api/observations", json=SEEN | {"at": days_ago(1)}).json() for _ in range(2))
    assert client.get("/api/assets/P2").json()["records"] == [first] == [second]
    assert client.get("/api/assets").json() != before
    assert client.delete(f"/api/records/{first['id']}").status_code == 204
    assert client.get("/api/assets").json() == before

    client.post("/api/records", json={"asset": "P1", "kind": "inspection"})  # SQLite gives it the same number
    assert client.delete(f"/api/records/{first['id']}").status_code == 404
    assert plant.count_records() == 1


def test_a_repair_ends_the_episode_and_an_inspection_moves_its_date(client):
    client.post("/api/records", json={"asset": "P2", "kind": "repair", "defect": "bearing_wear", "at": days_ago(1)})
    assert client.get("/api/assets/P2").json()["episodes"][0]["end"] == days_ago(1)[:10]
    done = {"asset": "P1", "kind": "inspection", "inspection": "insulation_test", "at": days_ago(2)}
    assert client.post("/api/records", json=done).status_code == 201
    dates = {(due["asset"], due["subject"]): due for due in client.get("/api/assets").json()["due"]}
    assert dates["P1", "insulation_test"]["last_done"] == days_ago(2)[:10]


def exported(client, base="pump_motor"):
    content = client.get(f"/api/bases/{base}/cases.csv").content
    rows = csv.DictReader(io.StringIO(content.decode("utf-8-sig")))
    return content, [{header: cell for header, cell in row.items() if cell} for row in rows]


def test_cases_hold_what_stood_before_the_repair_and_base_learn_reads_them(client, plant, faultwise):
    client.post("/api/observations", json=SEEN | {"at": days_ago(6)})
    client.post("/api/observations", json={"asset": "P2", "absent": ["noise"], "at": days_ago(2)})
    for kind, days in (("failure", 5), ("repair", 3)):
        client.post("/api/records", json={"asset": "P2", "kind": kind, "defect": "bearing_wear", "at": days_ago(days)})
    client.post("/api/records", json={"asset": "P1", "kind": "repair"})
    client.post("/api/records", json={"asset": "P1", "kind": "repair", "defect": "misalignment", "at": days_ago(99)})
    content, rows = exported(client)
    labels = {"asset": "P2", "date": days_ago(5)[:10], "defect": "bearing_wear"}
    findings = {"vibration": "7.2", "bearing_temperature": "95.2", "noise": "1", "unbalanced_current": "0"}
    assert rows == [labels | findings]

    (cases := plant.folder / "cases.csv").write_bytes(content)
    done = faultwise("base", "learn", plant.base, cases, "--out", plant.folder / "learnt.yaml")
    assert "left out" not in done.stderr
    # 0.8 worth ten cases, and one more with the noise: 9 / 11.
    assert "noise: 0.818" in (plant.folder / "learnt.yaml").read_text(encoding="utf-8")


def test_a_reading_that_an_operator_overruled_is_not_exported(client):
    client.post("/api/observations", json={"asset": "P2", "absent": ["hot_bearing"], "at": days_ago(3, "11:00")})
    client.post("/api/records", json={"asset": "P2", "kind": "repair", "defect": "misalignment", "at": days_ago(3)})
    (row,) = exported(client)[1]
    assert (row["hot_bearing"], row["vibration"], row.get("bearing_temperature")) == ("0", "7.0", None)


def test_a_save_waits_for_a_night_while_everything_else_is_answered(client, plant):
    with ThreadPoolExecutor(50) as pool:  # more saves than the server has threads
        with plant.locked():
            saves = [
                pool.submit(client.post, "/api/observations", json=SEEN | {"at": days_ago(1, f"12:{minute:02}")})
                for minute in range(50)
            ]
            assert client.post("/api/bases/pump_motor/diagnose", json={}).status_code == 200
            assert client.post("/api/observations/preview", json=SEEN).status_code == 200
            assert client.get("/fleet").status_code == 200
            assert not any(save.done() for save in saves)
        assert {save.result().status_code for save in saves} == {201}
    assert plant.count_records() == 50


def test_a_save_that_waited_too_long_says_that_it_was_not_made(client, plant, monkeypatch):
    monkeypatch.setattr(site, "SAVE_WAIT_SECONDS", 0)
    with plant.locked():
        refused = client.post("/api/observations", json=SEEN)
    assert (refused.status_code, "Retry-After" in refused.headers, plant.count_records()) == (503, True, 0)
    assert "Nothing was saved" in refused.text
    assert "store.sqlite" not in refused.text


def test_the_fleet_is_reviewed_once_for_each_change_and_holds_up_no_diagnosis(client, plant, monkeypatch):
    reviews, started, may_finish = [], threading.Event(), threading.Event()

    def slow_review(*arguments):
        reviews.append(arguments)
        started.set()
        assert may_finish.wait(60)
        return bare_fleet(*arguments)

    monkeypatch.setattr(live, "bare_fleet", slow_review)
    with ThreadPoolExecutor(3) as pool:
        views = [pool.submit(client.get, "/fleet") for _ in range(3)]
        assert started.wait(60)
        assert client.post("/api/bases/pump_motor/diagnose", json={}).status_code == 200
        may_finish.set()
    assert ({view.result().status_code for view in views}, len(reviews)) == ({200}, 1)
    for count, change in enumerate((plant.night, lambda: plant.edit_base("prior: 0.05", "prior: 0.06")), 2):
        change()
        client.get("/api/assets")
        client.get("/fleet")
        assert len(reviews) == count


def test_the_fleet_is_reviewed_unasked_after_a_night(client, plant, monkeypatch):
    reviews, served = threading.Semaphore(0), client.app.state.site
    monkeypatch.setattr(site, "_AT_REST_SECONDS", 0.01)
    monkeypatch.setattr(live, "bare_fleet", lambda *arguments: reviews.release() or bare_fleet(*arguments))
    threading.Thread(target=served.keep_ready, daemon=True).start()
    try:
        assert reviews.acquire(timeout=60)
        plant.night()
        assert reviews.acquire(timeout=60)
        assert client.get("/fleet").status_code == 200
        assert not reviews.acquire(blocking=False)
    finally:
        served.stop_waiting()


def test_an_asset_with_an_awkward_name_can_be_reached(client, plant):
    assert client.get(f"/api/assets/{quote(plant.AWKWARD, safe='')}").json()["id"] == plant.AWKWARD
    assert client.get("/fleet", params={"find": "north", "page": 99}).text.count("<h3>") == 1


def test_a_lost_store_is_a_503_without_its_path_and_diagnoses_go_on(client, plant):
    plant.store.unlink()
    for address in ("/api/assets", "/fleet", "/asset?id=P1", "/api/bases/pump_motor/cases.csv"):
        refused = client.get(address)
        assert refused.status_code == 503
        assert str(plant.folder) not in refused.text
    assert client.post("/api/bases/pump_motor/diagnose", json={}).status_code == 200
