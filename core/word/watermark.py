"""Word's own kind of watermark: a slanted text shape behind every page, anchored in the header."""

from typing import Any
from xml.sax.saxutils import quoteattr

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

_SHAPE = """
<w:pict {namespaces} xmlns:v="urn:schemas-microsoft-com:vml"
    xmlns:o="urn:schemas-microsoft-com:office:office">
  <v:shapetype id="_x0000_t136" coordsize="21600,21600" o:spt="136" adj="10800"
      path="m0,0l21600,0m0,21600l21600,21600e">
    <v:path textpathok="t"/><v:textpath on="t" fitshape="t"/>
  </v:shapetype>
  <v:shape id="PowerPlusWaterMarkObject{number}" type="#_x0000_t136" o:allowincell="f"
      fillcolor="#ab2a24" stroked="f" style="{style}">
    <v:fill opacity=".2"/>
    <v:textpath style="font-family:SimHei;font-size:1pt" string={text}/>
  </v:shape>
</w:pict>"""
_STYLE = (
    "position:absolute;margin-left:0;margin-top:0;width:330pt;height:110pt;rotation:330;"
    "z-index:-251657216;mso-position-horizontal:center;mso-position-horizontal-relative:margin;"
    "mso-position-vertical:center;mso-position-vertical-relative:margin"
)


def add_watermark(section: Any, text: str) -> None:
    for number, header in enumerate((section.first_page_header, section.header), 1):
        shape = _SHAPE.format(
            namespaces=nsdecls("w"), number=number, style=_STYLE, text=quoteattr(text)
        )
        header.paragraphs[0].add_run()._r.append(parse_xml(shape))
