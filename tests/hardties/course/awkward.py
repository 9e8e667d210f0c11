"""Names that HTML, SVG, JSON, LaTeX or a terminal would act on."""

from smti.instance import Instance

MARKUP = "</script><img src=x onerror=document.title='hit'>"
TEX = r"a_b^c$ & 9% #\input{x}"
QUOTES = 'Zoë "Q" O\'Neil {{7*7}}'
CONTROL = "[x]\x1b[2J\x00--<|>`~"

INSTANCE = Instance(
    {MARKUP: [QUOTES], TEX: [QUOTES, CONTROL]}, {QUOTES: [(MARKUP, TEX)], CONTROL: [TEX]}
)
