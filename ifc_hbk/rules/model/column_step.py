"""A column that stands out beyond the one below it."""

from ifc_hbk.model.ledger import Matter
from ifc_hbk.model.message import words
from ifc_hbk.rules.shared.ledger import model_rule

RULE = model_rule(Matter.STEP, order=640)

words(
    en={
        "rule.model.column-step": "column on column",
        "why.model.column-step": "A column's bars must go on down into the column below.\n\nThey cannot where it is "
        "larger than that one, is turned against it, or stands out by 75 mm or more, which is too far to crank them. "
        "Whatever rests on those bars cannot pass. To mend it, correct the sizes or line the columns up.",
        "mend.model.column-step": "Correct the columns' sizes, or line them up.",
        "clear.model.column-step": "No column above is larger than the one below, or stands far out beyond it.",
        "short.column_step": "a column that overhangs the one below",
    },
    id={
        "rule.model.column-step": "kolom di atas kolom",
        "why.model.column-step": "Tulangan kolom harus menerus ke kolom di bawahnya.\n\nItu tidak mungkin bila kolom "
        "atas lebih besar, terputar, atau menjorok 75 mm atau lebih, yang terlalu jauh untuk dibengkokkan. Hasil yang "
        "bergantung pada tulangan itu tidak dapat lolos. Perbaikannya: betulkan dimensinya atau luruskan kolomnya.",
        "mend.model.column-step": "Betulkan dimensi kolom, atau luruskan letaknya.",
        "clear.model.column-step": "Tidak ada kolom atas yang lebih besar atau jauh menjorok dari kolom bawah.",
        "short.column_step": "kolom yang menjorok dari kolom bawah",
    },
)
