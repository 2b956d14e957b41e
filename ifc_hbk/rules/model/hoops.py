"""Drawn hoops and ties that do not hold what they seem to."""

from ifc_hbk.model.ledger import Matter
from ifc_hbk.model.message import words
from ifc_hbk.rules.shared.ledger import model_rule

RULE = model_rule(Matter.HOOPS, order=660, of_steel=True)

words(
    en={
        "rule.model.hoops": "drawn hoops",
        "why.model.hoops": "A hoop counts only if it lies in the concrete and goes round the bars, and a crosstie only "
        "if it is hooked round a bar at each end.\n\nA cage that was not redrawn after its member changed often does "
        "neither. Whatever rests on such a set cannot pass. To mend it, draw the set as it will be built.",
        "mend.model.hoops": "Draw the hoops and ties as they will be built.",
        "clear.model.hoops": "Every hoop lies in its concrete and goes round the bars, and every tie engages them.",
        "hoops.bars_outside": "Main bars of {member} lie outside its hoops.",
        "hoops.bars_in_hoops": "Main bars of {member} are drawn in the thickness of its hoops.",
        "hoops.in_the_air": "Hoops of {member} come out of the concrete.",
        "hoops.unhooked": "Hoops or crossties of {member} lack the hooks that would keep them from opening.",
        "hoops.empty_leg": "Legs or crossties of {member} have no bar to hold.",
        "short.hoops.bars_outside": "bars outside their hoops",
        "short.hoops.in_the_air": "hoops outside the concrete",
        "short.hoops.unhooked": "ties without hooks",
        "short.hoops.empty_leg": "legs that hold no bar",
    },
    id={
        "rule.model.hoops": "sengkang dalam model",
        "why.model.hoops": "Sengkang hanya dihitung bila berada di dalam beton dan melingkupi tulangan, dan ikat "
        "silang hanya bila kedua ujungnya mengait tulangan.\n\nTulangan yang tidak digambar ulang setelah elemennya "
        "berubah sering tidak memenuhi keduanya. Hasil yang bergantung pada set seperti itu tidak dapat lolos. "
        "Perbaikannya: gambar set itu seperti yang akan dipasang.",
        "mend.model.hoops": "Gambar sengkang dan ikat silang seperti yang akan dipasang.",
        "clear.model.hoops": "Semua sengkang berada di dalam beton dan melingkupi tulangan, dan semua ikat silang "
        "mengaitnya.",
        "hoops.bars_outside": "Tulangan utama {member} berada di luar sengkangnya.",
        "hoops.bars_in_hoops": "Tulangan utama {member} digambar berimpit dengan sengkangnya.",
        "hoops.in_the_air": "Sengkang {member} keluar dari beton.",
        "hoops.unhooked": "Sengkang atau ikat silang {member} tidak memiliki kait yang mencegahnya terbuka.",
        "hoops.empty_leg": "Ada kaki sengkang atau ikat silang {member} yang tidak menumpu tulangan.",
        "short.hoops.bars_outside": "tulangan di luar sengkang",
        "short.hoops.in_the_air": "sengkang di luar beton",
        "short.hoops.unhooked": "ikat silang tanpa kait",
        "short.hoops.empty_leg": "kaki sengkang tanpa tulangan",
    },
)
