import io

import openpyxl


def workbook(merge=None, hide=None, **sheets):
    """`hide` is the title of a sheet, or the number of a row."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        if merge:
            sheet.merge_cells(merge)
        if hide == title:
            sheet.sheet_state = "hidden"
        elif isinstance(hide, int):
            sheet.row_dimensions[hide].hidden = True
    book.active = len(sheets) - 1
    book.save(stream := io.BytesIO())
    return stream.getvalue()
