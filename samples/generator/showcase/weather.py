"""The made-up weather network that all the samples are about."""

import math
import random
from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import NamedTuple

STATIONS = ["Harbour", "Ridge", "Orchard", "Airfield"]
START = datetime(2026, 5, 1)


class Reading(NamedTuple):
    time: datetime
    station: str
    celsius: float
    humidity: int
    wind: float


def readings(rng: random.Random, days: int) -> list[Reading]:
    result, drift = [], dict.fromkeys(STATIONS, 0.0)
    for hour in range(24 * days):
        for index, station in enumerate(STATIONS):
            drift[station] = 0.97 * drift[station] + rng.gauss(0, 0.5)
            celsius = round(16 - index + (3 + index) * math.sin((hour - 9) * math.pi / 12) + drift[station], 1)
            humidity = min(100, round(105 - 2.4 * celsius + rng.gauss(0, 2)))
            result.append(
                Reading(START + timedelta(hours=hour), station, celsius, humidity, round(rng.gammavariate(3, 1), 1))
            )
    return result


def days(all_readings: list[Reading]) -> Iterator[tuple[str, str, list[list[str]]]]:
    """Each day's heading, summary and table."""
    per_day = 24 * len(STATIONS)
    for start in range(0, len(all_readings), per_day):
        day = all_readings[start : start + per_day]
        warm, cold = max(day, key=lambda r: r.celsius), min(day, key=lambda r: r.celsius)
        gust = max(day, key=lambda r: r.wind)
        summary = (
            f"{warm.station} was the warmest station, with {warm.celsius} °C at {warm.time:%H:%M}. "
            f"The lowest reading, {cold.celsius} °C, came from {cold.station} at {cold.time:%H:%M}, "
            f"when its humidity stood at {cold.humidity}%. The wind peaked at {gust.wind} m/s at {gust.station}."
        )
        rows = [
            [f"{r.time:%H:%M}", r.station, str(r.celsius), str(r.humidity), str(r.wind)]
            for r in day
            if r.time.hour % 4 == 0
        ]
        yield f"{day[0].time:%A %d %B}", summary, [["Time", "Station", "°C", "Humidity", "Wind"], *rows]


def server_log(rng: random.Random, lines: int) -> str:
    clients = [f"{rng.choice(['192.0.2', '198.51.100', '203.0.113'])}.{rng.randrange(1, 255)}" for _ in range(300)]
    tokens = [rng.randbytes(16).hex() for _ in clients]
    agents = [
        "curl/8.5.0",
        "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0",
        "station-sync/2.3",
    ]
    pages = [f"/api/v1/stations/{name.lower()}/{view}" for name in STATIONS for view in ("latest", "hourly", "daily")]
    time, log = START, []
    for _ in range(lines):
        time += timedelta(seconds=rng.expovariate(0.3))
        client, page = int(rng.expovariate(0.01)) % len(clients), rng.randrange(len(pages))
        outcome = "304 0" if rng.random() < 0.3 else f"200 {410 + 377 * page}"
        log.append(
            f'{clients[client]} - - [{time:%d/%b/%Y:%H:%M:%S} +0000] "GET {pages[page]}?session={tokens[client]} HTTP/1.1" '
            f'{outcome} "-" "{agents[client % len(agents)]}"\n'
        )
    return "".join(log)
