"""Openings, notches and pipes in a joint or its members."""

from ifc_hbk.model.ledger import Matter
from ifc_hbk.model.message import words
from ifc_hbk.rules.shared.ledger import model_rule

RULE = model_rule(Matter.VOIDS, order=620)

words(
    en={
        "rule.model.voids": "voids",
        "why.model.voids": "The rules count the whole section of a joint, a column and a beam.\n\nWhere an opening, a "
        "notch or a pipe takes over 4 % of it, or over a third of a beam's away from its hinges, whatever rests on "
        "that concrete cannot pass. To mend it, move the void, or have the engineer design round it.",
        "mend.model.voids": "Move the void, or have the engineer design round it.",
        "clear.model.voids": "No opening, notch or pipe weakens the joint or its members.",
        "short.void.at": "a void in the concrete",
    },
    id={
        "rule.model.voids": "lubang",
        "why.model.voids": "Ketentuan memperhitungkan seluruh penampang HBK, kolom dan balok.\n\nBila bukaan, coakan "
        "atau pipa mengambil lebih dari 4 % penampang, atau lebih dari sepertiga penampang balok di luar sendi "
        "plastisnya, hasil yang bergantung pada beton itu tidak dapat lolos. Perbaikannya: pindahkan lubangnya, atau "
        "minta perencana memperhitungkannya.",
        "mend.model.voids": "Pindahkan lubangnya, atau minta perencana memperhitungkannya.",
        "clear.model.voids": "Tidak ada bukaan, coakan atau pipa yang melemahkan HBK atau elemennya.",
        "short.void.at": "lubang pada beton",
    },
)
