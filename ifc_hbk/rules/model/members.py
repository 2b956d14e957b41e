"""Members that nearly meet, and things that stand where a member would."""

from ifc_hbk.model.ledger import Matter
from ifc_hbk.model.message import words
from ifc_hbk.rules.shared.ledger import model_rule

RULE = model_rule(Matter.MEMBERS, order=610)

words(
    en={
        "rule.model.members": "members that meet",
        "why.model.members": "All that lies at a joint or along its members must be one of those members, or be known "
        "not to matter.\n\nA beam that stops short of its column, or has another class, would be lost, and its steel "
        "with it. Whatever it could change cannot pass. To mend it, join the members, and give each its true class, "
        "name and material.",
        "mend.model.members": "Join the members, and give each its true class, name and material.",
        "clear.model.members": "All that lies at the joint and along its members is accounted for.",
        "short.stray.at": "a member that is not joined, or not read",
    },
    id={
        "rule.model.members": "pertemuan elemen",
        "why.model.members": "Semua yang berada di HBK atau di sepanjang elemennya harus merupakan salah satu elemen "
        "itu, atau diketahui tidak berpengaruh.\n\nBalok yang tidak sampai ke kolomnya, atau berkelas lain, akan "
        "terlewat beserta tulangannya. Hasil yang dapat berubah karenanya tidak dapat lolos. Perbaikannya: sambungkan "
        "elemen-elemennya, dan beri masing-masing kelas, nama dan material yang benar.",
        "mend.model.members": "Sambungkan elemennya, dan beri masing-masing kelas, nama dan material yang benar.",
        "clear.model.members": "Semua yang berada di HBK dan di sepanjang elemennya sudah terjelaskan.",
        "short.stray.at": "elemen yang tidak tersambung, atau tidak terbaca",
    },
)
