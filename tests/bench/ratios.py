#!/usr/bin/env python3
"""Times Platen beside its peers in one run, and prints the ratios as a Markdown table.

Each command runs several times, in turn with its peer, and its best time counts.
"""
import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import workloads
from listing import make_listing
from mailing import make_mailing

ROOT = Path(__file__).resolve().parents[2]
BANK_STATEMENT = ROOT.parent / "shared/corpus/xafp/Bank_Statement_REF.afp"
Command = list[str | Path]


@dataclass
class Row:
    work: str
    ours: float  # seconds
    peer: str
    theirs: float

    def __str__(self) -> str:
        ratio = float(f"{self.theirs / self.ours:.3g}")
        return f"| {self.work} | {duration(self.ours)} | {self.peer} | {duration(self.theirs)} | **{ratio:,g}** |"


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 1 else f"{seconds * 1000:.3g} ms"


def best_times(commands: list[Command], rounds: int, slow: float = 3) -> list[float]:
    """A command that takes more than `slow` seconds runs twice at most."""
    best = [float("inf")] * len(commands)
    for turn in range(rounds):
        for index, command in enumerate(commands):
            if turn >= 2 and best[index] > slow:
                continue
            for old in Path().glob("out*"):
                old.unlink()
            start = time.perf_counter()
            subprocess.run(command, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
            best[index] = min(best[index], time.perf_counter() - start)
    return best


def ghostscript(pdf: Path | str, resolution: int) -> Command:
    return ["gs", "-q", "-dBATCH", "-dNOPAUSE", "-sDEVICE=tiffg4", f"-r{resolution}", "-sOutputFile=out.tif", pdf]


def conversion_rows(platen: Path, letters: Path, rounds: int) -> list[Row]:
    convert: Command = [platen, "convert", letters / "letters.afp", "--printer", "delphax", "-o", "out.tif"]
    table, model, gs, mupdf = best_times(
        [
            [*convert, "--compensate", "table", "--jobs", "1"],
            [*convert, "--compensate", "model", "--jobs", "1"],
            ghostscript(letters / "letters.pdf", 240),
            ["mutool", "draw", "-q", "-r", "240", "-A", "0", "-F", "pbm", "-o", os.devnull, letters / "letters.pdf"],
        ],
        rounds,
    )
    work = "500 letters to thinned G4 TIFF, one thread"
    return [
        Row(work, table, "Ghostscript `tiffg4`", gs),
        Row(work, table, "MuPDF, drawing only", mupdf),
        Row("500 letters by `model`, one thread", model, "Platen by `table`", table),
    ]


def thread_rows(platen: Path, letters: Path, rounds: int) -> list[Row]:
    """The job takes seconds, so that starting the process does not hide how the threads share the work."""
    long_job = workloads.repeated(letters / "letters.afp", Path("large.afp"), 20)
    long_run: Command = [platen, "convert", long_job, "--printer", "delphax", "--compensate", "table", "-o", "out.tif"]
    side_by_side: Command = ["sh", "-c", '"$@" -o out-1.tif & "$@" -o out-2.tif; wait', "sh", *long_run[:-2], "--jobs", "1"]
    one, two, pair = best_times([[*long_run, "--jobs", "1"], [*long_run, "--jobs", "2"], side_by_side], rounds, slow=20)
    return [
        Row("10,000 letters by `table`, two threads", two, "Platen on one thread", one),
        Row("that job twice at once, in two one-thread processes: half their time", pair / 2, "Platen on one thread", one),
    ]


def kernel_rows(build: Path, rounds: int) -> list[Row]:
    kernels = [
        ("g4_encode", "G4 encoding, a CCITT page", "libtiff", "libtiff"),
        ("g4_decode", "G4 decoding", "libtiff", "libtiff"),
        ("thinning", "table thinning", "leptonica", "Leptonica 3 x 3 erosion"),
        ("abic_encode", "ABIC encoding", "jbigkit", "JBIG-KIT"),
        ("abic_decode", "ABIC decoding", "jbigkit", "JBIG-KIT"),
    ]
    pattern = "^(" + "|".join(kernel[0] for kernel in kernels) + ")/"
    output = subprocess.run(
        [build / "kernel_bench", f"--benchmark_filter={pattern}", f"--benchmark_repetitions={rounds}", "--benchmark_format=json"],
        check=True, capture_output=True, text=True,
    ).stdout
    best: dict[str, float] = {}
    for run in json.loads(output)["benchmarks"]:
        if run["run_type"] == "iteration":
            name = "/".join(run["name"].split("/")[:2])
            seconds = run["real_time"] * {"ns": 1e-9, "us": 1e-6, "ms": 1e-3}[run["time_unit"]]
            best[name] = min(best.get(name, seconds), seconds)
    return [Row(work, best[f"{key}/platen"], title, best[f"{key}/{peer}"]) for key, work, peer, title in kernels]


def composition_rows(platen: Path, letters: Path, rounds: int) -> list[Row]:
    make_mailing(10_000, Path())
    ours, fop = best_times([[platen, "compose", "job.xml", "-o", "out.afp"], ["fop", "-q", letters / "letters.fo", "-afp", "out.afp"]], rounds)
    return [Row("composing 10,000 letters to AFP", ours, "FOP: its time for 500, times 20", fop * 20)]


def validation_rows(platen: Path, letters: Path, rounds: int) -> list[Row]:
    job = workloads.repeated(letters / "letters.afp", Path("large.afp"), 10**9 // (letters / "letters.afp").stat().st_size + 1)
    os.sync()  # or writing it back competes for the processors
    ours, read = best_times([[platen, "validate", job], ["dd", f"if={job}", f"of={os.devnull}", "bs=128K"]], rounds)
    job.unlink()
    return [Row("validating 1 GB of text pages", ours, "reading it with `dd`", read)]


def listing_rows(platen: Path, rounds: int) -> list[Row]:
    """The peer's two steps run one after the other, so that it too has one thread."""
    listing = make_listing(2000, Path("listing.txt"))
    peer = f"enscript -q -B -r -M Letter -f Courier7.5 -L 66 -p out.ps {listing} && ps2pdf out.ps out.pdf"
    ours, theirs = best_times([[platen, "convert", listing, "--jobs", "1", "-o", "out.pdf"], ["sh", "-c", peer]], rounds)
    return [Row("a listing of 2,000 pages to PDF, one thread", ours, "enscript, then `ps2pdf`", theirs)]


def bank_statement_rows(platen: Path, rounds: int) -> list[Row]:
    if not BANK_STATEMENT.exists():
        print("The bank statement is skipped: ../shared is absent.", file=sys.stderr)
        return []
    convert: Command = [platen, "convert", BANK_STATEMENT, "--jobs", "1", "-o"]
    subprocess.run([*convert, "bank.pdf"], check=True, stderr=subprocess.DEVNULL)
    tiff, pdf, gs = best_times([[*convert, "out.tif"], [*convert, "out.pdf"], ghostscript("bank.pdf", 300)], rounds)
    peer = "Ghostscript, from Platen's PDF to TIFF"
    return [Row("48-page bank statement to TIFF, one thread", tiff, peer, gs), Row("the same to PDF", pdf, peer, gs)]


def scaling_table(platen: Path, letters: Path) -> list[str]:
    """The PDFs go to the null device, but a TIFF has to be a file: several gigabytes of it."""
    lines = ["| work | pages | time | peak memory |", "|---|---|---|---|"]
    for pages in (500, 10_000, 100_000):
        job = workloads.repeated(letters / "letters.afp", Path("large.afp"), pages // 500)
        make_mailing(pages, Path())
        listing = make_listing(pages, Path("listing.txt"))
        works: list[tuple[str, Command]] = [
            ("convert for the Delphax, to a TIFF on disk", ["convert", job, "--printer", "delphax", "-o", "out.tif"]),
            ("convert by `table`, to a PDF of rasters", ["convert", job, "--printer", "delphax", "--compensate", "table", "--format", "pdf", "-o", os.devnull]),
            ("convert to PDF", ["convert", job, "--format", "pdf", "-o", os.devnull]),
            ("convert a listing to PDF", ["convert", listing, "--format", "pdf", "-o", os.devnull]),
            ("compose", ["compose", "job.xml", "-o", "out.afp"]),
        ]
        for work, words in works:
            os.sync()
            subprocess.run(["time", "-f", "%e %M", "-o", "usage", platen, *words], check=True, capture_output=True)
            seconds, kilobytes = Path("usage").read_text().split()
            lines.append(f"| {work} | {pages:,} | {seconds} s | {int(kilobytes) / 1000:.0f} MB |")
            for old in Path().glob("out*"):
                old.unlink()
    return lines[:2] + sorted(lines[2:], key=lambda line: line.split("|")[1])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="the Release build")
    parser.add_argument("--letters", type=Path, help="a folder with letters.afp, .pdf and .fo of 500 pages")
    parser.add_argument("--rounds", type=int, default=7)
    parser.add_argument("--scaling", action="store_true", help="instead, time and memory from 500 to 100,000 pages")
    arguments = parser.parse_args()
    build: Path = arguments.build.resolve()
    letters: Path = (arguments.letters or workloads.letters(build / "bench-letters")).resolve()
    platen, rounds = build / "platen", arguments.rounds

    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        if arguments.scaling:
            print("\n".join(scaling_table(platen, letters)))
            return
        rows = conversion_rows(platen, letters, rounds) + thread_rows(platen, letters, min(rounds, 3))
        rows += kernel_rows(build, min(rounds, 3))
        rows += composition_rows(platen, letters, rounds) + validation_rows(platen, letters, rounds) + bank_statement_rows(platen, rounds)
        rows += listing_rows(platen, rounds)
    print("| work | Platen | peer | its time | ratio |\n|---|--:|---|--:|--:|")
    print("\n".join(map(str, rows)))


if __name__ == "__main__":
    main()
