"""A chart and a stand-in for a photograph, drawn with Pillow."""

import random

from PIL import Image, ImageChops, ImageDraw, ImageFilter, ImageFont, ImageOps

from weather import STATIONS, Reading

COLOURS = ["#1f6fb2", "#d9572b", "#2e9456", "#8a56b8"]


def chart(readings: list[Reading]) -> Image.Image:
    """Drawn at twice its size and reduced, for smooth lines."""
    image = Image.new("RGB", (1800, 1000), "white")
    draw = ImageDraw.Draw(image)
    font = ImageFont.load_default(28)
    draw.text((120, 30), "Air temperature by station (°C)", fill="black", font=ImageFont.load_default(40))
    for degrees in range(0, 31, 5):
        y = 900 - 26 * degrees
        draw.line([(120, y), (1750, y)], fill="#dddddd", width=2)
        draw.text((100, y), str(degrees), fill="#555555", font=font, anchor="rm")
    for index, (station, colour) in enumerate(zip(STATIONS, COLOURS)):
        own = [reading for reading in readings if reading.station == station][:168]
        points = [(120 + 9.7 * hour, 900 - 26 * reading.celsius) for hour, reading in enumerate(own)]
        draw.line(points, fill=colour, width=4, joint="curve")
        draw.text((120 + 300 * index, 940), station, fill=colour, font=font)
    return image.reduce(2)


def noise(rng: random.Random, size: tuple[int, int], coarsest: int, roughness: float) -> Image.Image:
    """Octaves of noise, each twice as fine as the last."""
    result, weight, total = Image.new("L", size), 1.0, 0.0
    while coarsest >= 1:
        cells = (size[0] // coarsest + 2, size[1] // coarsest + 2)
        octave = Image.frombytes("L", cells, rng.randbytes(cells[0] * cells[1])).resize(size, Image.Resampling.BICUBIC)
        total += weight
        result = Image.blend(result, octave, weight / total)
        coarsest, weight = coarsest // 2, weight * roughness
    return ImageOps.autocontrast(result)


def landscape(rng: random.Random, width: int, height: int) -> Image.Image:
    size = (width, height)
    sky = ImageOps.colorize(Image.linear_gradient("L").resize(size), "#3d78c4", "#ffe9c8")
    clouds = noise(rng, size, 256, 0.55).point(lambda value: max(0, 2 * (value - 128)))
    image = Image.composite(Image.new("RGB", size, "#f8f8fb"), sky, clouds)
    ridges = [("#66799b", "#b9c4d6"), ("#33524c", "#86a08a"), ("#16301a", "#7f9c45"), ("#23260d", "#c2b45a")]
    for index, (dark, light) in enumerate(ridges):
        outline = noise(rng, (width, 1), 256, 0.5).tobytes()
        top = [(x, height * (0.3 + 0.15 * index + value / 1400)) for x, value in enumerate(outline)]
        mask = Image.new("L", size)
        ImageDraw.Draw(mask).polygon([*top, (width, height), (0, height)], fill=255)
        ground = ImageOps.colorize(noise(rng, size, 64, 0.6 + 0.08 * index), dark, light)
        image = Image.composite(ground, image, mask.filter(ImageFilter.GaussianBlur(0.8)))
    grain = noise(rng, size, 1, 1).point(lambda value: value // 64).convert("RGB")
    return ImageChops.add(image, grain)
