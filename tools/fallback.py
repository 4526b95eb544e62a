"""An IPython extension that gives each drawing a small PNG beside its SVG.

Jupyter hides SVG in a notebook that it does not yet trust, which is any downloaded one. The site
shows the SVG and a test compares it, so the PNG serves that first look alone.
"""

from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from PIL import Image

from mspec.draw import Scene

SHARPNESS = 1.5  # pixels in the file for each of the scene's


def small_png(scene: Scene) -> tuple[bytes, dict[str, int]]:
    """Render a scene with few colours, since every copy of it stays in the repository."""
    size = round(SHARPNESS * scene.width), round(SHARPNESS * scene.height)
    with TemporaryDirectory() as folder:
        scene.save(path := Path(folder, "scene.png"))
        with Image.open(path) as image:
            small = image.convert("RGB").resize(size, Image.Resampling.BOX)
    buffer = BytesIO()
    small.quantize(64, Image.Quantize.FASTOCTREE).save(buffer, "png", optimize=True)
    return buffer.getvalue(), {"width": round(scene.width)}


def load_ipython_extension(shell: Any) -> None:
    shell.display_formatter.formatters["image/png"].for_type(Scene, small_png)
