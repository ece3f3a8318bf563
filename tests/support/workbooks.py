import io

import openpyxl


def workbook(style=lambda sheet: None, **sheets):
    """The bytes of an XLSX file with these sheets, each a list of rows."""
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        style(sheet)
    book.save(stream)
    return stream.getvalue()
