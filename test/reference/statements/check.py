"""Reads an export with other programs: PDFium for the pages, ZXing for the QR codes, openpyxl for the workbook."""

import re
import sys
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path

import openpyxl
import pypdfium2
import zxingcpp

LINE = re.compile(r"(\S+) kWh\s+×\s+(\S+)\s+ct/kWh\s+=\s+(\S+)")
PHONE_CAMERA_DPI = 150


def figure(text):
    return Decimal(str(text).replace("−", "-").replace("€", "").replace(",", ""))


def records(sheet):
    header, *rows = sheet.iter_rows(values_only=True)
    return [dict(zip(header, row)) for row in rows]


folder = Path(sys.argv[1])
workbook = openpyxl.load_workbook(folder / "accounts.xlsx")
customers = records(workbook["Customers"])
name = workbook["Customers"]["B2"]
assert (name.value, name.data_type) == ("=1+1", "s"), "a name became a formula"

lines = codes = 0
for customer in customers:
    number, due = customer["Document number"], figure(customer["Due (EUR)"])
    (path,) = (folder / "statements").glob(f"{number}_*.pdf")
    pages = list(pypdfium2.PdfDocument(path))
    text = " ".join(page.get_textpage().get_text_range() for page in pages)
    assert len(pages) <= 2 and f"€{abs(due):,.2f}" in text, path
    for kwh, ct, amount in LINE.findall(text):
        product = (figure(kwh) * figure(ct) / 100).quantize(Decimal("0.01"), ROUND_HALF_UP)
        assert product == figure(amount), (path, kwh, ct, amount)
        lines += 1

    picture = pages[0].render(scale=PHONE_CAMERA_DPI / 72).to_pil()
    found = [code.bytes.decode() for code in zxingcpp.read_barcodes(picture, zxingcpp.BarcodeFormat.QRCode)]
    transfer = f"BCD\n002\n1\nSCT\n\nBürgerenergie Süd\nDE89370400440532013000\nEUR{due:.2f}\n\n\n{number}"
    assert found == ([transfer] if due > 0 else []), (path, found)
    codes += len(found)

paid_in, *parts, _check = [row["Amount (EUR)"] for row in records(workbook["Reconciliation"])]
assert figure(paid_in) == sum(map(figure, parts)) == sum(max(figure(row["Due (EUR)"]), 0) for row in customers)
assert codes > 0 and lines >= 3 * len(customers)
print(f"{len(customers)} statements: {lines} lines multiply out, {codes} QR codes scan, the workbook reconciles.")
