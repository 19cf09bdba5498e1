"""The jobs that ratios.py times."""
import html
import random
import re
import subprocess
import sys
import textwrap
from pathlib import Path

REFERENCE_MAKER = Path(__file__).resolve().parents[3] / "shared/tools/letters.py"
LINES_ON_A_LETTER = 50


def made_up_lines(chance: random.Random, count: int) -> list[str]:
    vocabulary = re.findall("[A-Za-z]+", (Path(__file__).resolve().parents[2] / "LICENSE").read_text())
    return textwrap.wrap(" ".join(chance.choices(vocabulary, k=20 * count)), 79)[:count]


def letters(folder: Path) -> Path:
    """500 pages from one source as AFP and PDF: the reference letters, or without ../shared a like job."""
    if (folder / "letters.pdf").exists():
        return folder
    if REFERENCE_MAKER.exists():
        subprocess.run([sys.executable, REFERENCE_MAKER, "500", folder], check=True)
        return folder
    print("../shared is absent, so these letters are like the reference ones but not the same.", file=sys.stderr)
    folder.mkdir(parents=True, exist_ok=True)
    logo = Path(__file__).resolve().parents[2] / "samples/logo.png"
    subprocess.run([folder.parent / "platen", "image", logo, "threshold=auto", "scale=624x504", "-o", folder / "logo.tif"], check=True)
    chance = random.Random(1)
    blocks = "".join(
        '<block break-before="page"><external-graphic src="logo.tif" content-width="2.6in"/></block>'
        + "".join(f"<block>{html.escape(line)}</block>" for line in made_up_lines(chance, LINES_ON_A_LETTER))
        for _ in range(500)
    )
    (folder / "letters.fo").write_text(
        '<root xmlns="http://www.w3.org/1999/XSL/Format" font="10pt/11pt monospace"><layout-master-set>'
        '<simple-page-master master-name="m" page-width="612pt" page-height="792pt" margin="36pt"><region-body/>'
        '</simple-page-master></layout-master-set><page-sequence master-reference="m">'
        f'<flow flow-name="xsl-region-body">{blocks}</flow></page-sequence></root>'
    )
    for option, name in (("-afp", "letters.afp"), ("-pdf", "letters.pdf")):
        subprocess.run(["fop", "-q", "letters.fo", option, name], check=True, cwd=folder, capture_output=True)
    return folder


def repeated(source: Path, target: Path, times: int) -> Path:
    """One document with the source's pages `times` over."""
    data = source.read_bytes()
    starts: dict[int, int] = {}
    at = 0
    while at < len(data):
        starts.setdefault(int.from_bytes(data[at + 3 : at + 6], "big"), at)
        at += 1 + int.from_bytes(data[at + 1 : at + 3], "big")
    first_group, end_document = starts[0xD3A8AD], starts[0xD3A9A8]
    with target.open("wb") as file:
        file.write(data[:first_group])
        for _ in range(times):
            file.write(data[first_group:end_document])
        file.write(data[end_document:])
    return target
