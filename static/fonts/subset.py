"""Cuts the fonts down to what Cutaway shows, and writes the outlines that SVG exports use.

The results are committed. To change them: pip install fonttools brotli, npm ci --ignore-scripts, then run this from the root.
"""

from pathlib import Path

from fontTools import subset
from fontTools.pens.svgPathPen import SVGPathPen
from fontTools.pens.transformPen import TransformPen
from fontTools.ttLib import TTFont

ASCII = "".join(map(chr, range(0x20, 0x7F)))
GREEK = "αβγδεζηθικλμνξοπρςστυφχψωΓΔΘΛΞΠΣΦΨΩ"
SYMBOLS = "⟨⟩‖·→←↦□…⋮∘×÷⊤⊥⊢\u0303⁰¹²³⁴⁵⁶⁷⁸⁹ⁿᵏᵐ⁺⁻₀₁₂₃₄₅₆₇₈₉≈−✓✗–—‘’“”"
PROSE = "–—‘’“”…×·²³é"
SOURCES = Path("node_modules/@fontsource")
HERE = Path("static/fonts")


def cut(source: Path, text: str, features: list[str], target: str) -> TTFont:
    font = TTFont(source, recalcTimestamp=False)
    options = subset.Options(layout_features=features, hinting=False, desubroutinize=True, name_IDs=[0, 1, 2, 13, 14])
    subsetter = subset.Subsetter(options)
    subsetter.populate(text=text)
    subsetter.subset(font)
    # The licence reserves the original's name, so a subset takes another.
    for record in font["name"].names:
        if record.nameID == 1:
            record.string = "Cutaway Mono" if target == "mono.woff2" else "Cutaway Serif"
    font.flavor = "woff2"
    font.save(HERE / target)
    return font


def outline(font: TTFont, character: str) -> str:
    glyphs = font.getGlyphSet()
    pen = SVGPathPen(glyphs, ntos=lambda number: str(round(number)))
    # SVG's y runs down.
    glyphs[font.getBestCmap()[ord(character)]].draw(TransformPen(pen, (1, 0, 0, -1, 0, 0)))
    return pen.getCommands()


def main() -> None:
    code = ASCII + GREEK + SYMBOLS
    # These three features put the tilde of μ̃ over its letter.
    mono = cut(SOURCES / "iosevka/files/iosevka-latin-500-normal.woff2", code, ["ccmp", "mark", "mkmk"], "mono.woff2")
    # No kerning or ligatures: they are over a quarter of each file.
    for weight, target in [(400, "serif.woff2"), (600, "serif-bold.woff2")]:
        source = SOURCES / f"source-serif-4/files/source-serif-4-latin-{weight}-normal.woff2"
        cut(source, ASCII + PROSE, [], target)
    lines = [f"{character} {outline(mono, character)}\n" for character in code if character != " "]
    Path("crates/core/src/export/outlines.txt").write_text("".join(lines), encoding="utf-8")


main()
