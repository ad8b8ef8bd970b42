"""Build the location scenarios in sample_maps/ from the towns that are already there.

The places and populations are real. The costs and pairs are invented.
"""

import csv
import math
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


if __name__ == "__main__":
    main()
