#!/usr/bin/env python3
"""Writes the sample statement's records, page definition and overlays, here or into the folder that is named.

The layouts are those of the Line Data Reference, chapter 5, and of MO:DCA and PTOCA. Lengths are in 240ths of an inch.
"""

import sys
from dataclasses import dataclass, replace
from pathlib import Path

WIDTH, HEIGHT = 2040, 2640
LEFT, RIGHT = 180, 1860
DATE, DETAILS, PAID_OUT, PAID_IN, BALANCE = 204, 370, 1116, 1356, 1614  # where the table's columns start
FIRST_TABLE, NEXT_TABLE = 1240, 560  # the tops of the tables
FIRST_ROWS, NEXT_ROWS, ROW = 20, 34, 48

Color = tuple[int, int, int]
NAVY: Color = (18, 52, 96)
TEAL: Color = (0, 140, 150)
PALE: Color = (228, 238, 244)
GREY: Color = (100, 108, 118)
BLACK: Color = (0, 0, 0)
WHITE: Color = (255, 255, 255)

# Local ids, from 1, of IBM's Helvetica and Courier. The seventh character is the size.
TEXT, BOLD, SMALL, SMALL_BOLD, TITLE, FIGURES, BOLD_FIGURES = range(1, 8)
CHARACTER_SETS = ["C0H20000", "C0H40000", "C0H20080", "C0H40080", "C0H400J0", "C0420090", "C0440090"]


def number(value: int, size: int) -> bytes:
    return value.to_bytes(size, "big", signed=value < 0)


def name(text: str) -> bytes:
    return text.ljust(8).encode("cp500")


def field(identifier: int, data: bytes = b"") -> bytes:
    return b"\x5a" + number(len(data) + 8, 2) + number(identifier, 3) + bytes(3) + data


def between(category: int, token: str, content: bytes) -> bytes:
    """The content within the Begin and End fields of a category."""
    return field(0xD3A800 + category, name(token)) + content + field(0xD3A900 + category, name(token))


def triplet(identifier: int, data: bytes) -> bytes:
    return bytes([len(data) + 2, identifier]) + data


def group(data: bytes) -> bytes:
    return number(len(data) + 2, 2) + data


def rgb(color: Color) -> bytes:
    return bytes.fromhex("00 01 00000000 08080800") + bytes(color)


def environment(maps: bytes = b"", height: int = HEIGHT) -> bytes:
    """An active environment group: MCF, the other maps, PGD and PTD."""
    fonts = b"".join(
        group(
            triplet(0x02, b"\x85\x00" + name("T1001252"))
            + triplet(0x02, b"\x86\x00" + name(character_set))
            + triplet(0x24, bytes([0x05, local_id]))
        )
        for local_id, character_set in enumerate(CHARACTER_SETS, 1)
    )
    size = bytes(2) + number(2400, 2) * 2 + number(WIDTH, 3) + number(height, 3)
    descriptors = field(0xD3A6AF, size + bytes(3)) + field(0xD3B19B, size + bytes(2))
    return between(0xC9, "", field(0xD3AB8A, fonts) + maps + descriptors)


def control(kind: int, data: bytes) -> bytes:
    return b"\x2b\xd3" + triplet(kind, data)


def move(x: int, y: int, color: Color) -> bytes:
    return control(0x80, rgb(color)) + control(0xD2, number(y, 2)) + control(0xC6, number(x, 2))


def bar(x: int, y: int, width: int, height: int, color: Color) -> bytes:
    return move(x, y, color) + control(0xE4, number(width, 2) + number(height, 2) + bytes(1))


def words(x: int, y: int, font: int, color: Color, text: str) -> bytes:
    return move(x, y, color) + control(0xF0, bytes([font])) + control(0xDA, text.encode("cp1252"))


def overlay(token: str, height: int, marks: list[bytes]) -> bytes:
    return between(0xDF, token, environment(height=height) + between(0x9B, "", field(0xD3EE9B, b"".join(marks))))


def letterhead() -> bytes:
    columns = [bar(LEFT + 26 * index, 250 - height, 18, height, TEAL) for index, height in enumerate([44, 70, 96])]
    return overlay("O1LETTER", HEIGHT, [
        *columns,
        words(LEFT + 100, 216, TITLE, NAVY, "Alder Creek Savings"),
        words(LEFT + 102, 252, SMALL, GREY, "12 Mill Street, Alder Creek OH 45499"),
        words(1380, 216, BOLD, NAVY, "Checking account statement"),
        bar(LEFT, 290, RIGHT - LEFT, 5, NAVY),
        bar(LEFT, 2420, RIGHT - LEFT, 2, GREY),
        words(LEFT, 2464, SMALL, GREY, "Please check this statement, and tell us of any error within 60 days."),
        words(LEFT, 2500, SMALL, GREY, "Call 555-0142, Monday to Friday, 8 am to 6 pm."),
        words(1310, 2500, SMALL, GREY, "The bank and its customers are fictitious."),
    ])


def table_heading() -> bytes:
    titles = {DATE: "Date", DETAILS: "Details", PAID_OUT + 72: "Paid out", PAID_IN + 90: "Paid in",
              BALANCE + 72: "Balance"}
    return overlay("O1TABLE", 60, [bar(LEFT, 0, RIGHT - LEFT, 60, NAVY),
                                   *(words(x, 40, SMALL_BOLD, WHITE, title) for x, title in titles.items())])


def summary_panel() -> bytes:
    return overlay("O1PANEL", 170, [bar(LEFT, 0, RIGHT - LEFT, 170, PALE), bar(LEFT, 0, 10, 170, TEAL)])


@dataclass(frozen=True)
class Mark:
    """What one line descriptor places: `text`, or else `length` bytes of the record from `start`."""

    x: int
    y: int
    font: int = TEXT
    color: Color = BLACK
    start: int = 0
    length: int = 0
    text: str = ""
    overlay: str = ""
    is_bar_code: bool = False


@dataclass(frozen=True)
class Line:
    channel: int
    marks: list[Mark]


def descriptor(mark: Mark, flags: int, channel: int = 0, following: int = 0, reuse: int = 0, test: int = 0,
               ccp: int = 0) -> bytes:
    flags |= 0x3820 | (0x0200 if reuse else 0)  # position, font and colour; reuse the record
    triplets = triplet(0x4E, rgb(mark.color))
    if mark.overlay:
        flags |= 0x0008
        triplets += triplet(0x6C, b"\xdf" + name(mark.overlay) + bytes(6))
    if mark.is_bar_code:  # Code 128 without its text, with modules of 13 mils
        triplets += triplet(0x69, bytes.fromhex("0001 80 0000 11 02 FF FFFF 0D") + number(80, 2) + b"\x01\xff\xff")
    return field(0xD3A6E7, b"".join([
        number(flags, 2), number(mark.x, 2), number(mark.y, 2), bytes.fromhex("00002D00"), bytes([mark.font, channel]),
        number(following, 2) * 2, number(reuse, 2), name(""), bytes(1), number(mark.start, 4), number(mark.length, 2),
        bytes(2), number(test, 2), b"\x01", number(ccp, 2), triplets]))


def data_map(token: str, lines: list[Line]) -> bytes:
    """Each line has a base descriptor. The chains that reuse their records follow, and last the page number's test."""
    test = sum(len(line.marks) for line in lines) + 1
    bases: list[bytes] = []
    chains: list[bytes] = []
    fixed_text = b""
    for index, line in enumerate(lines, 1):
        for place, mark in enumerate(line.marks):
            flags = 0
            if mark.text:
                flags, mark = 0x0100, replace(mark, start=len(fixed_text), length=len(mark.text))
                fixed_text += mark.text.encode("cp1252")
            reuse = len(lines) + len(chains) + (1 if place == 0 else 2) if place + 1 < len(line.marks) else 0
            if place > 0:
                chains.append(descriptor(mark, flags, reuse=reuse))
                continue
            flags |= 0xC000 if index == len(lines) else 0  # the page ends here
            following = index % len(lines) + 1
            bases.append(descriptor(mark, flags, line.channel, following, reuse, test if index == 1 else 0))
    chains.append(descriptor(Mark(0, 0, start=11, length=2), 0x0010, ccp=1))

    overlays = sorted({mark.overlay for line in lines for mark in line.marks if mark.overlay})
    maps = field(0xD3ABD8, b"".join(group(triplet(0x02, b"\x84\x00" + name(one)) + triplet(0x24, bytes([2, local_id])))
                                    for local_id, one in enumerate(overlays, 1)))
    subcase = b"".join([field(0xD3A6E3, bytes.fromhex("000100FF")), field(0xD3AAE7, number(test, 2)), *bases, *chains,
                        field(0xD3AAEC, number(len(fixed_text), 2)), field(0xD3EEEC, fixed_text)])
    return between(0xCA, token, environment(maps) + between(0xE3, "", subcase))


def heading(table: int) -> list[Mark]:
    return [
        Mark(0, 0, overlay="O1LETTER"),
        Mark(0, table, overlay="O1TABLE"),
        Mark(1200, 380, SMALL, GREY, text="Account number"), Mark(1460, 380, BOLD, start=0, length=10),
        Mark(1200, 430, SMALL, GREY, text="Period"), Mark(1460, 430, start=17, length=22),
        Mark(1200, 480, SMALL, GREY, text="Page"), Mark(1460, 480, start=11, length=2),
        Mark(1500, 480, text="of"), Mark(1542, 480, start=14, length=2),
    ]


def table_lines(top: int, rows: int) -> list[Line]:
    def row(y: int, font: int, figures: int) -> list[Mark]:
        return [Mark(DATE, y, font, start=0, length=6), Mark(DETAILS, y, font, start=7, length=32),
                Mark(PAID_OUT, y, figures, start=40, length=10), Mark(PAID_IN, y, figures, start=51, length=10),
                Mark(BALANCE, y, figures, start=62, length=10)]

    lines = [Line(3 if index == 0 else 0, row(top + 116 + ROW * index, TEXT, FIGURES)) for index in range(rows)]
    return [*lines, Line(4, row(2380, BOLD, BOLD_FIGURES))]


def page_definition() -> bytes:
    first_page = [Line(1, [*heading(FIRST_TABLE), Mark(LEFT + 60, 740, start=0, length=10, is_bar_code=True)])]
    first_page += [Line(0, [Mark(LEFT + 60, 570 + 46 * index, BOLD if index == 0 else TEXT, length=40)])
                   for index in range(3)]
    summary = [Mark(0, 980, overlay="O1PANEL"), Mark(LEFT, 950, BOLD, NAVY, text="Summary"),
               Mark(LEFT, FIRST_TABLE - 24, BOLD, NAVY, text="Transactions")]
    for index, title in enumerate(["Opening balance", "Paid out", "Paid in", "Closing balance"]):
        x = LEFT + 60 + 410 * index
        summary += [Mark(x, 1036, SMALL, GREY, text=title), Mark(x, 1112, TITLE, NAVY, start=12 * index, length=11)]
    first_page += [Line(2, summary), *table_lines(FIRST_TABLE, FIRST_ROWS)]
    continued = Mark(LEFT, NEXT_TABLE - 24, BOLD, NAVY, text="Transactions, continued")
    next_page = [Line(1, [*heading(NEXT_TABLE), continued]), *table_lines(NEXT_TABLE, NEXT_ROWS)]

    # Before a heading is printed, its page number chooses the data map: if it is equal to 1, and otherwise.
    def when(comparison: int, token: str) -> bytes:
        return b"\x01\x00" + name("") + b"\x02" + name(token) + bytes([comparison]) + b"1 "

    choice = field(0xD3A7CA, bytes.fromhex("0001 0000 20 00 0002 0016 0002") + when(1, "FIRST") + when(7, "NEXT"))
    return between(0xCB, "P1STMT", choice + data_map("FIRST", first_page) + data_map("NEXT", next_page))


@dataclass(frozen=True)
class Account:
    number: str
    address: list[str]
    opening_cents: int
    transactions: int


ACCOUNTS = [
    Account("4410027731", ["Maria Okafor", "9 Elm Street", "Dayton OH 45402"], 184_215, 14),
    Account("4410058816", ["Lindqvist Bicycle Repair", "310 Canal Road, Unit 4", "Akron OH 44308"], 962_040, 71),
    Account("4410093350", ["Thomas and Anne Reyes", "77 Orchard Lane", "Marietta OH 45750"], 51_930, 19),
]
PAYEES = ["Card, Hillside Grocery", "Card, Route 9 Fuel", "Direct debit, Valley Power", "Cash, Mill Street branch",
          "Card, Corner Hardware", "Direct debit, County Water", "Card, Millrace Coffee"]
PAYERS = ["Deposit, Mill Street branch", "Transfer from savings", "Transfer received"]


def dollars(cents: int) -> str:
    return f"{cents // 100:,}.{cents % 100:02}"


def statement(account: Account) -> list[str]:
    balance, paid_out, paid_in = account.opening_cents, 0, 0
    rows = []
    for index in range(account.transactions):
        spread = (int(account.number) + index * index * 7919 + index * 3571) % 12_000
        is_credit = index % 6 == 1
        cents = 30_000 + 3 * spread if is_credit else 450 + spread
        balance += cents if is_credit else -cents
        paid_in += cents if is_credit else 0
        paid_out += 0 if is_credit else cents
        payee = PAYEES[(index * 3 + account.transactions) % len(PAYEES)]
        details = PAYERS[index // 6 % len(PAYERS)] if is_credit else payee
        amounts = ("", dollars(cents)) if is_credit else (dollars(cents), "")
        rows.append(f"Mar {1 + index * 30 // account.transactions:02} {details:32} {amounts[0]:>10} {amounts[1]:>10} "
                    f"{dollars(balance):>10}")

    pages = [rows[:FIRST_ROWS]] + [rows[at:at + NEXT_ROWS] for at in range(FIRST_ROWS, len(rows), NEXT_ROWS)]
    records = []
    for page, its_rows in enumerate(pages, 1):
        records.append(f"1{account.number} {page:<2} {len(pages):<2} March 1 to 31, 2025")
        if page == 1:
            records += [" " + line for line in account.address]
            totals = [account.opening_cents, paid_out, paid_in, balance]
            records.append("2" + "".join(f"${dollars(cents):11}" for cents in totals).rstrip())
        records += [("3" if index == 0 else " ") + row for index, row in enumerate(its_rows)]
    return [*records, f"4Mar 31 {'Closing balance':54} {dollars(balance):>10}"]


def main() -> None:
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent
    records = "".join(record + "\n" for account in ACCOUNTS for record in statement(account))
    files = {"statements.txt": records.encode("ascii"), "P1STMT": page_definition(), "O1LETTER": letterhead(),
             "O1TABLE": table_heading(), "O1PANEL": summary_panel()}
    for file, content in files.items():
        (folder / file).write_bytes(content)


if __name__ == "__main__":
    main()
