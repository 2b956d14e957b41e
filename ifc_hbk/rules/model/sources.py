"""Names, properties, solids and schedules that disagree."""

from ifc_hbk.model.ledger import Matter
from ifc_hbk.model.message import words
from ifc_hbk.rules.shared.ledger import model_rule

RULE = model_rule(Matter.SOURCES, order=630)

words(
    en={
        "rule.model.sources": "sources that agree",
        "why.model.sources": "A member's name, its properties, its solid and the schedule must give one size, one "
        "strength and one reinforcement.\n\nWhere they differ, every rule is tried under each. A verdict that holds "
        "under both stands, and any other is for review; but drawn steel that fails, fails. To mend it, correct the "
        "source that is out of date.",
        "mend.model.sources": "Correct the source that is out of date.",
        "clear.model.sources": "The sources of its sizes, strengths and steel agree.",
        "sources.differ": "For {members:and}, {text}.",
        "sources.named": 'the solid is {drawn} but the name is "{name}"',
        "sources.piece": "one solid is of {own} but another ({mark}) of {other}",
        "sources.diameter": "bars are drawn at {drawn:mm} but state {stated:mm}",
        "sources.strengths": "the model gives {readings:and}",
        "sources.passes": "The verdict depends on which source is right: {texts:and}.",
        "sources.fails": "This is so under the other source: {texts:and}.",
        "sources.far": "they differ at the far end of a member",
        "short.sources.differ": "sources that disagree",
    },
    id={
        "rule.model.sources": "kesesuaian sumber",
        "why.model.sources": "Nama, properti dan bentuk suatu elemen serta tabel penulangan harus menyebut satu "
        "dimensi, satu mutu dan satu penulangan.\n\nBila berbeda, setiap ketentuan dicoba dengan masing-masing sumber. "
        "Hasil yang sama pada keduanya tetap berlaku, dan selebihnya perlu ditinjau; tetapi tulangan tergambar yang "
        "gagal tetap gagal. Perbaikannya: betulkan sumber yang belum diperbarui.",
        "mend.model.sources": "Betulkan sumber yang belum diperbarui.",
        "clear.model.sources": "Sumber dimensi, mutu dan penulangannya saling sesuai.",
        "sources.differ": "Pada {members:and}, {text}.",
        "sources.named": 'bentuknya {drawn} tetapi namanya "{name}"',
        "sources.piece": "satu bagiannya {own} tetapi bagian lain ({mark}) {other}",
        "sources.diameter": "tulangan digambar {drawn:mm} tetapi tertulis {stated:mm}",
        "sources.strengths": "model menyebut {readings:and}",
        "sources.passes": "Hasilnya bergantung pada sumber mana yang benar: {texts:and}.",
        "sources.fails": "Ini hasilnya menurut sumber yang lain: {texts:and}.",
        "sources.far": "keduanya berbeda di ujung lain suatu elemen",
        "short.sources.differ": "sumber yang tidak sesuai",
    },
)
