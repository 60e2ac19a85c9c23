"""What calamine does not tell: the date system, per cent signs, and formulas without a result.

A cell shown as 99.2% holds 0.992. Taken as it is, under the unit %, it would be a hundred times
too small.
"""

import io
import re
import zipfile
from collections.abc import Iterator
from xml.etree.ElementTree import fromstring, iterparse

Place = tuple[int, int]

BUILT_IN_PERCENT_FORMATS = {"9", "10"}
FORMULA_CELL = re.compile(rb"<c ([^<>]*)><f\b[^<>]*(?:/>|>[^<]*</f>)(?:<v>([^<]*))?")
ERROR_CELL = re.compile(rb'<c ([^<>]*\bt="e"[^<>]*)>')
PLACE = re.compile(rb'\br="([A-Z]{1,3})([1-9][0-9]{0,6})"')
TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"


class CellFormats:
    dates_from_1904: bool

    def percent_cells(self, sheet_index: int) -> Iterator[Place]:
        raise NotImplementedError

    def uncalculated_cells(self, sheet_index: int) -> Iterator[Place]:
        return iter(())

    def error_cells(self, sheet_index: int) -> Iterator[Place]:
        """Those that show #DIV/0! and the like, which calamine gives as blank."""
        return iter(())


def cell_formats(data: bytes) -> CellFormats:
    if not data.startswith(b"PK"):
        return XlsFormats(data)
    archive = zipfile.ZipFile(io.BytesIO(data))
    return OdsFormats(archive) if "content.xml" in archive.namelist() else XlsxFormats(archive)


def scales_to_percent(number_format: str) -> bool:
    """A sign in quotes or after a backslash is only a label."""
    return "%" in re.sub(r'"[^"]*"|[\\_*].', "", number_format)


class XlsxFormats(CellFormats):
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self.archive = archive
        self.members = {name.lower().replace("\\", "/"): name for name in archive.namelist()}
        self.workbook = fromstring(self.read("xl/workbook.xml"))
        settings = self.workbook.find("{*}workbookPr")
        self.dates_from_1904 = settings is not None and settings.get("date1904") in ("1", "true")

    def read(self, path: str) -> bytes:
        return self.archive.read(self.members[path.lower()])

    def percent_cells(self, sheet_index: int) -> Iterator[Place]:
        if not (styles := self.percent_styles()):
            return
        row = column = -1
        sheet = io.BytesIO(self.read(self.sheet_path(sheet_index)))
        for event, element in iterparse(sheet, ("start", "end")):
            tag = element.tag.rpartition("}")[2]
            if event == "end":
                element.clear()
            elif tag == "row":
                row, column = int(element.get("r", row + 2)) - 1, -1
            elif tag == "c":
                reference = element.get("r")
                column = column_index(reference) if reference else column + 1
                if element.get("s", "0") in styles:
                    yield row, column

    def uncalculated_cells(self, sheet_index: int) -> Iterator[Place]:
        """Programs that write formulas leave the result out, or put 0 and ask for a calculation."""
        sheet = self.read(self.sheet_path(sheet_index))
        formulas = FORMULA_CELL.findall(sheet) if b"</f>" in sheet else []
        settings = self.workbook.find("{*}calcPr")
        is_due = settings is not None and settings.get("fullCalcOnLoad") in ("1", "true")
        stand_ins = is_due and all(result in (b"", b"0") for _, result in formulas)
        for attributes, result in formulas:
            is_missing = stand_ins or not result
            if is_missing and b't="str"' not in attributes and (at := PLACE.search(attributes)):
                yield int(at[2]) - 1, column_index(at[1].decode())

    def error_cells(self, sheet_index: int) -> Iterator[Place]:
        for attributes in ERROR_CELL.findall(self.read(self.sheet_path(sheet_index))):
            if at := PLACE.search(attributes):
                yield int(at[2]) - 1, column_index(at[1].decode())

    def percent_styles(self) -> set[str]:
        if "xl/styles.xml" not in self.members:
            return set()
        styles = fromstring(self.read("xl/styles.xml"))
        formats = BUILT_IN_PERCENT_FORMATS | {
            each.get("numFmtId", "")
            for each in styles.iterfind("{*}numFmts/{*}numFmt")
            if scales_to_percent(each.get("formatCode", ""))
        }
        return {
            str(index)
            for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
            if style.get("numFmtId") in formats
        }

    def sheet_path(self, sheet_index: int) -> str:
        sheet = self.workbook.findall("{*}sheets/{*}sheet")[sheet_index]
        link = next(value for key, value in sheet.items() if key.endswith("}id"))
        links = fromstring(self.read("xl/_rels/workbook.xml.rels"))
        target = next(each.get("Target", "") for each in links if each.get("Id") == link)
        return "xl/" + target.lstrip("/").removeprefix("xl/")


def column_index(reference: str) -> int:
    number = 0
    for letter in reference.rstrip("0123456789").upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


class OdsFormats(CellFormats):
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self.content = archive.read("content.xml")
        self.dates_from_1904 = b'date-value="1904-01-01"' in self.content

    def percent_cells(self, sheet_index: int) -> Iterator[Place]:
        return self.cells_of_type(sheet_index, f"{OFFICE}value-type", "percentage")

    def error_cells(self, sheet_index: int) -> Iterator[Place]:
        return self.cells_of_type(sheet_index, f"{CALC}value-type", "error")

    def cells_of_type(self, sheet_index: int, attribute: str, wanted: str) -> Iterator[Place]:
        if f'"{wanted}"'.encode() not in self.content:
            return
        sheet = row = 0
        for _, element in iterparse(io.BytesIO(self.content)):
            if element.tag == f"{TABLE}table":
                sheet += 1
            elif element.tag == f"{TABLE}table-row":
                if sheet == sheet_index:
                    height, column = int(element.get(f"{TABLE}number-rows-repeated", 1)), 0
                    for cell in element:
                        width = int(cell.get(f"{TABLE}number-columns-repeated", 1))
                        if cell.get(attribute) == wanted:
                            for down in range(height):
                                yield from ((row + down, column + step) for step in range(width))
                        column += width
                    row += height
                element.clear()


class XlsFormats(CellFormats):
    def __init__(self, data: bytes) -> None:
        import xlrd

        self.book = xlrd.open_workbook(
            file_contents=data,
            formatting_info=True,
            on_demand=True,
            ignore_workbook_corruption=True,
            logfile=io.StringIO(),
        )
        self.dates_from_1904 = bool(self.book.datemode)

    def percent_cells(self, sheet_index: int) -> Iterator[Place]:
        formats = {
            key
            for key, number_format in self.book.format_map.items()
            if scales_to_percent(number_format.format_str or "")
        }
        styles = {style.xf_index for style in self.book.xf_list if style.format_key in formats}
        sheet = self.book.sheet_by_index(sheet_index)
        for row in range(sheet.nrows):
            for column in range(sheet.row_len(row)):
                if sheet.cell_xf_index(row, column) in styles:
                    yield row, column

    def error_cells(self, sheet_index: int) -> Iterator[Place]:
        import xlrd

        sheet = self.book.sheet_by_index(sheet_index)
        for row in range(sheet.nrows):
            kinds = enumerate(sheet.row_types(row))
            yield from ((row, column) for column, kind in kinds if kind == xlrd.XL_CELL_ERROR)
