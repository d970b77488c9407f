"""Nights that tell a mail server and a web hook on loopback."""

import json
import logging
import os
from contextlib import closing
from datetime import date, timedelta

import pytest

from faultwise.knowledge import InputError
from faultwise.monitoring import record, run_night
from faultwise.monitoring.store.database import transaction
from faultwise.reports.notifications.destinations import destinations
from faultwise.reports.notifications.outbox import Outbox

WELL, ARCING = {"A": "", "B": ""}, {"A": "arc", "B": ""}


def test_a_unit_to_stop_is_named_on_stderr_every_night(plant):
    plant.read(5, ARCING)
    for _ in range(2):
        urgent = [line for line in plant.night(more=["--json"]).stderr.splitlines() if line.startswith("urgent")]
        assert len(urgent) == 1
        assert urgent[0].startswith("urgent: A: Take out of service. Flashover")


def test_a_first_night_tells_mail_and_hook_once(plant, hook, mailbox, monkeypatch):
    plant.read(5, ARCING)
    monkeypatch.setenv("FAULTWISE_NOTIFY", f"{mailbox.url}, {hook.url}")
    for _ in range(2):
        plant.night(more=["--out", plant.folder / "morning"])
    [posted], [mail] = hook.received, mailbox.received
    assert posted["title"] == mail["Subject"] == "faultwise: 1 to stop or shed load"
    assert mail["To"] == "ops@example.com"
    for text in (posted["message"], mail.get_content()):
        assert text.startswith("A: Take out of service. Flashover")
        assert text.strip().endswith("report.html")
        assert "B:" not in text


def test_only_more_urgent_advice_is_news(plant, hook):
    def titles(days, high):
        plant.read(days, high)
        plant.night(hook.url)
        return [message["title"] for message in hook.take()]

    assert titles(5, WELL) == []
    assert titles(4, {"A": "wear", "B": ""}) == ["faultwise: 1 more urgent"]
    assert titles(1, {"A": "wear", "B": ""}) == []
    assert titles(4, {"A": "wear arc", "B": ""}) == ["faultwise: 1 to stop or shed load"]
    record(plant.store, "A", "repair", at="2024-01-14")
    assert titles(4, WELL) == []
    assert titles(4, ARCING) == ["faultwise: 1 to stop or shed load"]


def test_a_run_that_tells_nobody_or_looks_back_uses_up_no_news(plant, hook):
    plant.read(5, WELL)
    plant.night(hook.url)
    plant.read(4, ARCING)
    plant.night()
    plant.night(hook.url)
    assert len(hook.take()) == 1
    plant.night(hook.url, more=["--as-of", "2024-01-04"])
    plant.night(hook.url)
    assert hook.take() == []


def test_a_date_that_passes_is_told_once(plant, hook):
    plant.read(5, WELL)
    plant.night(hook.url)
    record(plant.store, "A", "inspection", at="2024-01-05")
    plant.read(60, WELL)  # to 5 March, 60 days after
    plant.night(hook.url)
    assert hook.take() == []
    for _ in range(2):
        plant.read(1, WELL)
        plant.night(hook.url)
    assert [message["message"] for message in hook.take()] == ["A: Oil test was due on 2024-03-05."]


def test_a_repair_date_passes_by_the_clock_when_no_sample_comes(plant, hook):
    today = date.today()
    plant.start = today - timedelta(days=5)
    plant.read(5, {"A": "wear"})
    night = run_night([plant.exports], base=plant.folder / "base.yaml", store=plant.store)
    due = night.fleet.assets[0].due_date
    for day, count in ((today, 1), (due, 1), (due + timedelta(days=1), 2), (due + timedelta(days=2), 2)):
        assert Outbox(destinations([hook.url]), plant.store, day).tell_night(night) == []
        assert len(hook.received) == count
    assert hook.received[1]["title"] == "faultwise: 1 overdue"
    assert f"Worn gear, due on {due}." in hook.received[1]["message"]


def test_an_asset_that_falls_silent_is_told_once(plant, hook):
    plant.read(9, WELL)
    plant.night(hook.url)
    for days in (6, 1):
        plant.read(days, {"A": ""})
        plant.night(hook.url)
    [message] = hook.take()
    assert message["title"] == "faultwise: data stopped"
    assert message["message"] == "B: Stale: no reading for 6 days, since 2024-01-09."


def test_exports_that_all_stop_are_told_after_three_of_their_intervals(plant, hook):
    for _ in range(3):
        plant.read(3, WELL)
        plant.night()
    with transaction(plant.store, write=True) as db:  # as if a week had lain between those nights
        db.execute("UPDATE runs SET started_ms = started_ms - (3 - id) * 7 * 86400000")
    night = run_night([plant.exports], base=plant.folder / "base.yaml", store=plant.store)
    for days, count in ((21, 0), (22, 1), (23, 1)):
        Outbox(destinations([hook.url]), plant.store, date.today() + timedelta(days=days)).tell_night(night)
        assert len(hook.received) == count
    assert hook.received[0]["message"].startswith(f"No new readings since {date.today()}.")


def test_a_skipped_file_is_told_once(plant, hook):
    plant.read(5, WELL)
    (plant.exports / "lab.csv").write_bytes(b"%PDF-1.7")
    for _ in range(2):
        plant.night(hook.url, exit_code=1)
    [message] = hook.take()
    assert message["title"] == "faultwise: the night was done only in part"
    assert "lab.csv" in message["message"]


def test_a_failed_night_is_told_each_day_and_forgets_nothing(plant, hook):
    plant.read(5, ARCING)
    plant.night(hook.url)
    hook.take()
    for _ in range(2):
        with pytest.raises(InputError) as failure:
            plant.night(hook.url, more=["--assets", "gone.csv"])
    Outbox(destinations([hook.url]), plant.store, date.today() + timedelta(days=1)).tell_failure(str(failure.value))
    plant.night(hook.url)
    assert [message["title"] for message in hook.received] == ["faultwise: the night failed"] * 2
    assert "gone.csv" in hook.received[0]["message"]


def test_a_broken_store_is_told_and_left_untouched(plant, hook, faultwise):
    plant.read(5, WELL)
    plant.store.write_text("Not a database. " * 99)
    faultwise(*plant.arguments(), exit_code=2, env=os.environ | {"FAULTWISE_NOTIFY": hook.url})
    assert "not a faultwise store" in hook.received[0]["message"]
    assert plant.store.read_text() == "Not a database. " * 99


@pytest.fixture
def log(plant, caplog):
    """A file that gets all that the process logs, but for the test's own mail server."""
    caplog.set_level(logging.DEBUG)
    with closing(logging.FileHandler(plant.folder / "all.log")) as handler:
        handler.addFilter(lambda entry: entry.name != "mail.log")
        logging.root.addHandler(handler)
        yield
        logging.root.removeHandler(handler)


@pytest.mark.parametrize("failing", ["hook", "mail"])
def test_a_failed_send_loses_nothing_and_is_repeated_only_there(plant, hook, mailbox, password, log, failing):
    hook.status, mailbox.password = (503, password) if failing == "hook" else (200, "changed")
    plant.read(5, ARCING)
    done = plant.night(hook.url, mailbox.url, more=["--json", "--out", plant.folder / "morning"], exit_code=1)
    said = {"hook": "URL 1 (JSON): the message was not sent: the server answered 503", "mail": "URL 2 (E-Mail): the"}
    assert said[failing] in done.stderr
    assert json.loads(done.stdout) == json.loads((plant.folder / "morning/result.json").read_bytes())
    assert (len(hook.received), len(mailbox.received)) == ((0, 1) if failing == "hook" else (1, 0))
    assert not [file for file in plant.folder.rglob("*.*") if password.encode() in file.read_bytes()]

    hook.status, mailbox.password = 200, password
    for _ in range(2):
        assert json.loads(plant.night(hook.url, mailbox.url, more=["--json"]).stdout)["changes"] == []
    assert (len(hook.received), len(mailbox.received)) == (1, 1)
    assert hook.received[0]["message"].startswith("A: Take out of service")


def test_unsent_news_that_no_longer_holds_says_so(plant, hook):
    hook.status = 500
    plant.read(5, ARCING)
    plant.night(hook.url, exit_code=1)
    record(plant.store, "A", "repair", at="2024-01-05")
    hook.status = 200
    plant.read(4, WELL)
    plant.night(hook.url)
    [message] = hook.take()
    assert message["title"] == "faultwise: late news"
    assert message["message"].startswith(f"A: (Of {date.today()}, and no longer so.) Take out of service.")


@pytest.mark.parametrize("url", ["", "{}", "nosuch://ops:{}@127.0.0.1", "mailto://ops:{}@", "json://{}@[::1"])
def test_a_bad_url_is_not_quoted_and_stops_neither_the_night_nor_the_others(plant, hook, password, url):
    plant.read(5, ARCING)
    done = plant.night(url.format(password), hook.url, exit_code=1)
    assert "error: notification URL 1: this is no URL" in done.stderr
    assert len(hook.received) == 1


def test_a_url_in_place_of_an_export_is_not_quoted(plant, hook, password):
    with pytest.raises(InputError, match="Put --notify before each URL") as refusal:
        plant.night(hook.url, more=[hook.url])
    assert password not in f"{refusal.value} {hook.received}"


def test_an_assets_name_stays_text_in_html_mail(plant, mailbox):
    plant.read(5, {"<b>Т1</b> & :fire:": "arc"})
    plant.night(f"{mailbox.url}&format=html")
    html = mailbox.received[0].get_body(["html"]).get_content().replace("&nbsp;", " ")
    assert "&lt;b&gt;Т1&lt;/b&gt; &amp; :fire:" in html
