"""Whatever happened on the way, the store equals one built afresh from the final inputs."""

import random
from pathlib import Path

import pytest

from faultwise.monitoring import check_store, forget_files, observe, read_fleet, record

MISTAKES = ("swapped", "zone", "unit", "mapping", "typo", "stray")


class Plant:
    """Unit 0 has a file that grows, unit 1 dated files that overlap, and both are in the laboratory's file."""

    def __init__(self, works, dice):
        self.works, self.dice, self.base = works, dice, Path("m.yaml").read_text()
        self.today, self.wrong, self.records, self.replace = 0, {}, [], False
        self.names = {name: [name] for name in ("U0", "U1", "temp", "worn", "smoke")}
        self.rows = [self.readings() for _ in range(2)]

    def readings(self):
        rows, hot, rough = [], False, False
        for step in range(400):
            hot, rough = hot ^ (self.dice.random() < 0.05), rough ^ (self.dice.random() < 0.05)
            temp, vib = self.dice.gauss(120 if hot else 60, 3), self.dice.gauss(7 if rough else 2, 0.2)
            rows.append(f"{self.works.time(step / 2 + 1 / 24)},{temp:.2f},{vib:.3f}")
        return rows

    def write_inputs(self):
        text = self.base.replace("mm/s", "in/s") if "unit" in self.wrong else self.base
        for name in ("temp", "worn", "smoke"):
            *former, now = self.names[name]
            text = text.replace(f"  {name}: {{", f"  {now}: {{formerly: {former}, ")
            text = text.replace(f"when: {name} ", f"when: {now} ").replace(f" {name}: 0.8", f" {now}: 0.8")
        Path("m.yaml").write_text(text)
        patterns = ["grows*", "dated*"][:: -1 if "swapped" in self.wrong else 1]
        zones = ["Asia/Tokyo", "America/Lima"] if "zone" in self.wrong else ["", "Europe/Kyiv"]
        ids = self.names["U0"], self.names["U1"]
        rows = [f"{own[-1]},{';'.join(own[:-1])},{patterns[n]},{zones[n]}" for n, own in enumerate(ids)]
        self.works.register("asset,formerly,files,timezone", *rows)
        grown = self.rows[0][: 2 * self.today]
        if "typo" in self.wrong:
            time, _, vib = grown[self.wrong["typo"]].split(",")
            grown = [*grown[: self.wrong["typo"]], f"{time[:-2]}30,200,{vib}", *grown[self.wrong["typo"] + 1 :]]
        self.works.write("grows.csv", "time,x,y", *grown)
        samples = [f"U{day % 2},{self.works.time(day + 0.3)},{60 + day}" for day in range(0, self.today, 9)]
        self.works.write("lab.csv", "asset,time,temp", *samples)

    def night(self, store="s.db"):
        self.write_inputs()
        mapping = {"x": "vib", "y": "temp"} if "mapping" in self.wrong else {"x": "temp", "y": "vib"}
        night, self.replace = self.works.night(store=store, mapping=mapping, replace=self.replace), False
        return night

    def pass_days(self):
        first, self.today = max(self.today - self.dice.randrange(4), 0), self.today + self.dice.randint(3, 9)
        self.works.write(f"dated_{self.today}.csv", "time,x,y", *self.rows[1][2 * first : 2 * self.today])

    def toggle(self, mistake):
        if mistake not in self.wrong:
            self.wrong[mistake] = self.dice.randrange(2, 2 * self.today - 2)
            if mistake == "stray":
                self.works.write("dated_stray.csv", "time,x,y", *self.rows[0][:9], *self.rows[1][:9])
                self.night()
            return
        del self.wrong[mistake]
        if mistake == "typo":
            self.replace = True
            self.night()
        if mistake == "stray":
            forget_files("s.db", ["ex/dated_stray.csv"])
            Path("ex/dated_stray.csv").unlink()

    def rename(self):
        names = self.dice.choice(list(self.names.values()))
        names.append(f"{names[0]}_{len(names)}")

    def tell(self, store, unit, kind, at, **options):
        if kind == "observation" and not options:
            observe(store, self.names[unit][-1], present=[self.names["smoke"][-1]], at=at)
        else:
            defect = self.names["worn"][-1] if kind == "repair" else None
            record(store, self.names[unit][-1], kind, at=at, defect=defect, **options)

    def change_records(self):
        if self.records and self.dice.random() < 0.3:
            self.tell("s.db", *self.records.pop(self.dice.randrange(len(self.records))), remove=True)
            return
        kind = self.dice.choice(["repair", "failure", "inspection", "retirement", "bad_reading", "observation"])
        at = self.works.time(self.dice.randrange(self.today) + 0.4) + "Z"
        if (entry := (self.dice.choice(["U0", "U1"]), kind, at)) not in self.records:
            self.records.append(entry)
            self.tell("s.db", *entry)


@pytest.mark.parametrize(("seed", "is_forking"), [(0, False), (1, False), (2, False), (3, True)])
def test_nights_mistakes_corrections_renames_and_records(works, request, seed, is_forking):
    if is_forking:
        request.getfixturevalue("forks")
    dice = random.Random(seed)
    plant = Plant(works, dice)
    plant.pass_days()
    for _ in range(8):
        for _ in range(dice.randint(1, 3)):
            dice.choice([plant.pass_days, plant.rename, *[lambda: plant.toggle(dice.choice(MISTAKES))] * 2])()
        plant.night()
        for _ in range(dice.randrange(3)):
            plant.change_records()
    for mistake in list(plant.wrong):
        plant.toggle(mistake)
    plant.pass_days()
    lived = works.outcome(plant.night().fleet)

    assert not check_store("s.db").problems

    works.cores = 1
    plant.night("fresh.db")
    for entry in plant.records:
        plant.tell("fresh.db", *entry)
    assert works.readings() == works.readings("fresh.db")
    assert lived == works.outcome(read_fleet("s.db")) == works.outcome(plant.night("fresh.db").fleet)
