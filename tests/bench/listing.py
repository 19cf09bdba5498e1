"""Makes a stock listing of any length: pages of 60 lines and 132 columns, between form feeds."""
import random
from pathlib import Path

LINES = 60
WORDS = "BOLT WASHER BRACKET FLANGE GASKET SPRING VALVE HINGE STEEL BRASS NYLON ZINC LEFT RIGHT LONG SHORT".split()


def stock_line(chance: random.Random) -> str:
    count, price = chance.randrange(100_000), chance.randrange(100_000) / 100
    return (
        f"{chance.randrange(10**10):010}  {' '.join(chance.sample(WORDS, 4)):<34}  BIN {chance.randrange(10_000):04}  "
        f"{chance.randrange(1990, 2026)}-{chance.randrange(1, 13):02}-{chance.randrange(1, 29):02}  "
        f"{count:>10,}  {price:>12,.2f}  {count * price:>18,.2f}  {chance.choice(WORDS):>16}\n"
    )


def make_listing(pages: int, path: Path) -> Path:
    chance = random.Random(1)
    stock = [stock_line(chance) for _ in range(50_000)]
    with path.open("w", encoding="ascii") as out:
        for page in range(1, pages + 1):
            out.write(("\f" if page > 1 else "") + f"{'STOCK ON HAND':<120}PAGE {page:>7}\n")
            out.writelines(chance.choices(stock, k=LINES - 1))
    return path
