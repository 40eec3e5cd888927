"""Writes the files at the top of samples/: python3 generate.py.

Needs Pillow and ReportLab from pip, and gzip, zip and a JDK on the path.
"""

import io
import json
import os
import random
import subprocess
import tempfile
import zipfile
from pathlib import Path

from PIL import Image
from reportlab.lib.styles import getSampleStyleSheet
from reportlab.platypus import Image as Figure
from reportlab.platypus import PageBreak, Paragraph, SimpleDocTemplate, Table

import pictures
import weather
from weather import Reading

SAMPLES = Path(__file__).resolve().parents[2]
OPEN_XML = "http://schemas.openxmlformats.org"


def write_pdf(readings: list[Reading], photo: Image.Image) -> None:
    styles, jpeg = getSampleStyleSheet(), io.BytesIO()
    photo.save(jpeg, "JPEG", quality=80)
    story = [Paragraph("Weather bulletin", styles["Title"]), Figure(jpeg, 400, 267)]
    for heading, summary, rows in weather.days(readings):
        table = Table(rows, colWidths=80, style=[("GRID", (0, 0), (-1, -1), 0.5, "grey")])
        story += [PageBreak(), Paragraph(heading, styles["Heading1"]), Paragraph(summary, styles["BodyText"]), table]
    SimpleDocTemplate(str(SAMPLES / "bulletin.pdf"), title="Weather bulletin", invariant=True).build(story)


def write_docx(readings: list[Reading]) -> None:
    def paragraph(text: str, bold: bool = False) -> str:
        return f'<w:p><w:r><w:rPr>{"<w:b/>" * bold}<w:sz w:val="22"/></w:rPr><w:t>{text}</w:t></w:r></w:p>'

    def row(cells: list[str]) -> str:
        width = '<w:tcPr><w:tcW w:w="1800" w:type="dxa"/></w:tcPr>'
        return "<w:tr>" + "".join(f"<w:tc>{width}{paragraph(cell)}</w:tc>" for cell in cells) + "</w:tr>"

    body = "".join(
        f"{paragraph(heading, bold=True)}{paragraph(summary)}<w:tbl>{''.join(map(row, rows))}</w:tbl>"
        for heading, summary, rows in weather.days(readings)
    )
    parts = {
        "[Content_Types].xml": f'<Types xmlns="{OPEN_XML}/package/2006/content-types">'
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        '<Override PartName="/word/document.xml" '
        'ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"/></Types>',
        "_rels/.rels": f'<Relationships xmlns="{OPEN_XML}/package/2006/relationships"><Relationship Id="rId1" '
        f'Type="{OPEN_XML}/officeDocument/2006/relationships/officeDocument" Target="word/document.xml"/></Relationships>',
        "word/document.xml": f'<w:document xmlns:w="{OPEN_XML}/wordprocessingml/2006/main"><w:body>{body}<w:p/></w:body></w:document>',
    }
    with zipfile.ZipFile(SAMPLES / "report.docx", "w") as docx:
        for name, xml in parts.items():
            docx.writestr(zipfile.ZipInfo(name), '<?xml version="1.0" encoding="UTF-8"?>\n' + xml, zipfile.ZIP_DEFLATED)


def write_zip(readings: list[Reading], thumbnail: Image.Image, scratch: Path) -> None:
    days: dict[str, list[dict[str, object]]] = {}
    for reading in readings:
        days.setdefault(f"{reading.time:%F}.json", []).append(reading._asdict() | {"time": reading.time.isoformat()})
    for name, records in days.items():
        (scratch / name).write_text(json.dumps(records, indent=2))
    thumbnail.save(scratch / "overview.png")
    names = sorted([*days, "overview.png"])
    for name in names:
        os.utime(scratch / name, (weather.START.timestamp(),) * 2)
    (SAMPLES / "export.zip").unlink(missing_ok=True)
    subprocess.run(["zip", "-qX", SAMPLES / "export.zip", *names], cwd=scratch, check=True)


def write_jar(scratch: Path) -> None:
    """Real class files: those of Refold's own DEFLATE parser."""
    sources = sorted((SAMPLES.parent / "core/src/main/java/io/refold/core/deflate").glob("*.java"))
    jspecify = next(Path.home().glob(".m2/repository/org/jspecify/jspecify/*/*.jar"))
    subprocess.run(["javac", "-g", "-cp", jspecify, "-d", scratch / "classes", *sources], check=True)
    jar = ["jar", "--create", "--date=2026-05-01T00:00:00Z", "--file", SAMPLES / "library.jar"]
    subprocess.run([*jar, "-C", scratch / "classes", "."], check=True)


def main() -> None:
    rng = random.Random(1)
    readings = weather.readings(rng, days=31)
    chart, photo = pictures.chart(readings), pictures.landscape(rng, 960, 640)
    chart.save(SAMPLES / "chart.png")
    photo.save(SAMPLES / "landscape.jpg", quality=88)
    log = weather.server_log(rng, 4000).encode()
    (SAMPLES / "access.log.gz").write_bytes(
        subprocess.run(["gzip", "-n"], input=log, capture_output=True, check=True).stdout
    )
    write_pdf(readings, photo.reduce(2))
    write_docx(readings)
    with tempfile.TemporaryDirectory() as scratch:
        write_zip(readings, chart.reduce(3), Path(scratch))
        write_jar(Path(scratch))


if __name__ == "__main__":
    main()
