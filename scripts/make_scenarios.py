"""Build the scenarios and networks in sample_maps/ from the towns that are already there.

The places and populations are real. The costs, pairs and links are invented.
"""

import csv
import math
import random
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path

FOLDER = Path(__file__).resolve().parent.parent / "sample_maps"
KM_PER_DEGREE = 111.2


@dataclass(frozen=True)
class Town:
    name: str
    latitude: float
    longitude: float
    population: int

    def km_to(self, other: "Town") -> float:
        east = (self.longitude - other.longitude) * math.cos(math.radians(self.latitude))
        return KM_PER_DEGREE * math.hypot(east, self.latitude - other.latitude)

    def is_on_mainland(self) -> bool:
        return self.latitude > 36 and not (self.longitude > 1 and self.latitude < 40.3)


def read_towns(sample: str) -> list[Town]:
    """The largest first, and one of each name."""
    towns: dict[str, Town] = {}
    with (FOLDER / sample / "towns.csv").open(newline="", encoding="utf-8") as file:
        for name, latitude, longitude, population in list(csv.reader(file))[1:]:
            towns.setdefault(name, Town(name, float(latitude), float(longitude), int(population)))
    return [town for town in towns.values() if town.is_on_mainland()]


def spaced(towns: list[Town], least_km: float, count: int) -> list[Town]:
    """The largest towns that are this far from any larger one that is kept."""
    kept: list[Town] = []
    for town in towns:
        if all(town.km_to(other) >= least_km for other in kept):
            kept.append(town)
    return kept[:count]


def write(name: str, header: list[str], rows: Iterable[Iterable[object]]) -> None:
    (FOLDER / name).parent.mkdir(exist_ok=True)
    with (FOLDER / name).open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, lineterminator="\n").writerows([header, *rows])


def write_places(sample: str, clients: list[Town], sites: list[Town], cost: int) -> None:
    """Demand is in thousands of people, and a site costs more in a large town."""
    place = ["id", "latitude", "longitude"]
    write(
        f"{sample}/clients.csv",
        [*place, "demand"],
        ((t.name, t.latitude, t.longitude, math.ceil(t.population / 1000)) for t in clients),
    )
    write(
        f"{sample}/sites.csv",
        [*place, "cost"],
        (
            (t.name, t.latitude, t.longitude, int(round(cost * (1 + t.population / 3e6), -1)))
            for t in sites
        ),
    )


def write_pairs(name: str, pairs: Iterable[tuple[Town, Town]]) -> None:
    write(name, ["a", "b"], ((a.name, b.name) for a, b in pairs))


def write_shipments(spain: list[Town]) -> None:
    """A lane has a charge for its lorry and a cost for each pallet, both by its length."""
    names = ["Barcelona", "Valencia", "Bilbao", "Vigo", "Algeciras", "Cartagena", "Gijón"]
    ports = [town for town in spain if town.name in names]
    towns = [t for t in spaced(spain, 85, 40) if all(t.km_to(port) > 60 for port in ports)][:18]
    demands = [round(math.sqrt(town.population) / 15) for town in towns]
    place = ["id", "latitude", "longitude"]
    write(
        "shipments/clients.csv",
        [*place, "demand"],
        ((t.name, t.latitude, t.longitude, d) for t, d in zip(towns, demands, strict=True)),
    )
    capacity = math.ceil(1.35 * sum(demands) / len(ports))
    write(
        "shipments/sites.csv",
        [*place, "capacity"],
        ((port.name, port.latitude, port.longitude, capacity) for port in ports),
    )
    write(
        "shipments/costs.csv",
        ["client", "site", "cost", "fixed"],
        (
            (t.name, port.name, round(t.km_to(port)), round(1500 + 6 * t.km_to(port)))
            for t in towns
            for port in ports
        ),
    )


def write_commuting(towns: list[Town]) -> None:
    """A gravity model: people leave a town in proportion to its size, for large and near ones."""

    def trips(home: Town, work: Town) -> int:
        def pull(other: Town) -> float:
            return math.sqrt(other.population) * math.exp(-home.km_to(other) / 7)

        share = pull(work) / sum(pull(other) for other in towns if other != home)
        return round(0.1 * home.population * share) if share > 0.08 else 0

    flows = ((a.name, b.name, trips(a, b)) for a in towns for b in towns if a != b)
    write("commuting/links.csv", ["source", "target", "commuters"], (f for f in flows if f[2]))
    write(
        "commuting/nodes.csv",
        ["id", "latitude", "longitude"],
        ((town.name, town.latitude, town.longitude) for town in towns),
    )


def write_sharing(spain: list[Town]) -> None:
    """Each town uses its two nearest depots, and a few more links are reported by mistake."""
    depots, towns = spaced(spain, 170, 12), []
    uses: dict[Town, set[Town]] = {}
    for town in spaced(spain, 30, 150):
        nearest = set(sorted(depots, key=town.km_to)[:2])
        if nearest not in uses.values():
            uses[town] = nearest
            towns.append(town)
    links = [(a, b) for a, b in combinations(towns, 2) if uses[a] & uses[b]]
    near = [(a, b) for a, b in combinations(towns, 2) if (a, b) not in links and a.km_to(b) < 300]
    rows = ((a.name, b.name) for a, b in links + random.Random(4).sample(near, 5))
    write("sharing/links.csv", ["source", "target"], rows)


def write_spares(murcia: list[Town]) -> None:
    """Routes join each town to its two nearest bases, and need more spares the longer they are."""
    towns = [town for town in spaced(murcia, 6, 45) if town.latitude < 38.3]
    bases = spaced(towns, 22, 10)
    write(
        "spares/nodes.csv",
        ["id", "latitude", "longitude", "cost", "whole"],
        ((t.name, t.latitude, t.longitude, 4 if t in bases else 2, int(t in bases)) for t in towns),
    )
    write(
        "spares/links.csv",
        ["source", "target", "need"],
        (
            (base.name, town.name, math.ceil(town.km_to(base) / 5) / 2)
            for town in towns
            if town not in bases
            for base in sorted(bases, key=town.km_to)[:2]
        ),
    )


def main() -> None:
    spain, murcia = read_towns("spain"), read_towns("murcia")
    write_places("depots", spaced(spain, 18, 200), spaced(spain, 70, 40), 90_000)

    write_places("rivals", murcia, spaced(murcia, 12, 16), 2_000)
    large = [town for town in murcia if town.population > 14_000]
    rivals = [(a, b) for a, b in combinations(large, 2) if 6 < a.km_to(b) < 16]
    write_pairs("rivals/incompatible.csv", rivals)

    towns = spaced(spain, 50, 60)
    write_places("backups", towns, spaced(spain, 110, 20), 150_000)
    partners = [(a, b) for a, b in combinations(towns[:26], 2) if 90 < a.km_to(b) < 175]
    write_pairs("backups/twins.csv", partners)

    write_shipments(spain)
    write_commuting(murcia)
    write_sharing(spain)
    write_spares(murcia)


if __name__ == "__main__":
    main()
