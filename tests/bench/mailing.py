#!/usr/bin/env python3
"""Make a job for timing `platen compose`: mailing.py LETTERS FOLDER.

Writes job.xml, people.csv and logo.png. Each letter is one full page, with a logo, two addresses and 40 lines
of up to 80 characters. The text comes from the list, and no two letters have the same.
"""
import csv
import random
import shutil
import sys
import textwrap
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
JOB = """<job>
  <logo id="lantern" src="logo.png" ink="rgb:0,70,160"/>
  <mailing logo="lantern" recipients="people.csv">
    <from>Lantern Point Imaginary Supply Co.&#10;1 Make-Believe Wharf&#10;Nowhere Harbor ME 00042</from>
    <to>{name}&#10;{street}&#10;Anytown OH {zip}</to>
    <text>Dear {name},&#10;{text}</text>
  </mailing>
</job>
"""


def make_mailing(letters: int, folder: Path) -> None:
    chance = random.Random(1)
    words = [word for word in (ROOT / "LICENSE").read_text().split() if word.isalpha()]
    # Full lines, which the composer must find again by wrapping their concatenation.
    lines = [line for line in textwrap.wrap(" ".join(chance.choices(words, k=50_000)), 80) if len(line) > 70]
    folder.mkdir(parents=True, exist_ok=True)
    shutil.copy(ROOT / "samples/logo.png", folder)
    (folder / "job.xml").write_text(JOB)
    with open(folder / "people.csv", "w", newline="") as people:
        rows = csv.writer(people)
        rows.writerow(["name", "street", "zip", "text"])
        for number in range(1, letters + 1):
            text = " ".join(chance.choices(lines, k=39))
            rows.writerow([f"Recipient {number}", f"{number} Fiction Avenue", f"{chance.randrange(100_000):05}", text])


if __name__ == "__main__":
    make_mailing(int(sys.argv[1]), Path(sys.argv[2]))
