"""Drawn main bars that are not where, or not as long as, they must be to count."""

from ifc_hbk.model.ledger import Matter
from ifc_hbk.model.message import words
from ifc_hbk.rules.shared.ledger import model_rule

RULE = model_rule(Matter.BARS, order=650, of_steel=True)

words(
    en={
        "rule.model.bars": "drawn bars",
        "why.model.bars": "A bar counts only if it lies in the concrete, within its hoops, and is developed on both "
        "sides of the face.\n\nEach drawn bar is followed along its length. Whatever rests on one that breaks off, "
        "or strays, cannot pass. To mend it, draw the bar as it will be built.",
        "mend.model.bars": "Draw the bars as they will be built.",
        "clear.model.bars": "Every main bar lies in its concrete and its hoops, and goes on or is anchored.",
    },
    id={
        "rule.model.bars": "tulangan dalam model",
        "why.model.bars": "Tulangan hanya dihitung bila berada di dalam beton, di dalam sengkangnya, dan tersalurkan "
        "di kedua sisi muka HBK.\n\nSetiap tulangan ditelusuri sepanjang batangnya. Hasil yang bergantung pada "
        "tulangan yang terputus atau menyimpang tidak dapat lolos. Perbaikannya: gambar tulangan seperti yang akan "
        "dipasang.",
        "mend.model.bars": "Gambar tulangan seperti yang akan dipasang.",
        "clear.model.bars": "Semua tulangan utama berada di dalam beton dan sengkangnya, serta menerus atau terangkur.",
    },
)
