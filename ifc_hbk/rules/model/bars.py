"""Drawn main bars that are not where, or not as long as, they must be to count."""

from ifc_hbk.model.ledger import Matter
from ifc_hbk.model.message import words
from ifc_hbk.rules.shared.ledger import model_rule

RULE = model_rule(Matter.BARS, order=650, of_steel=True)

words(
    en={
        "rule.model.bars": "drawn bars",
        "why.model.bars": "A bar counts only if it lies in the concrete, and is developed on both "
        "sides of the face.\n\nEach drawn bar is followed along its length. Whatever rests on one that breaks off, "
        "or strays, cannot pass. To mend it, draw the bar as it will be built.",
        "mend.model.bars": "Draw the bars as they will be built.",
        "clear.model.bars": "Every main bar lies in its concrete, and goes on or is anchored.",
        "bars.beam_broken": "In {member}, {count} {layer} {count:bar stops|bars stop} as near as {at:mm} to the face, "
        "with nothing to carry {count:it|them} on.",
        "bars.column_broken": "In {member}, {count} {count:bar stops|bars stop} as near as {at:mm} to the joint, with "
        "nothing to carry {count:it|them} on.",
        "bars.short_of_face": "In {member}, {count} {layer} {count:bar stops|bars stop} {at:mm} short of the face, and "
        "{count:is|are} not counted.",
        "bars.not_through": "The bars of {member} do not go through the joint: {count} of them end in it.",
        "bars.miss_column": "{count} {count:bar|bars} of {member} {count:leaves|leave} the column through its side "
        "before the hook.",
        "bars.in_the_air": "{count} main {count:bar|bars} of {member} {count:comes|come} out of its concrete.",
        "bars.beside": "{count} main {count:bar runs|bars run} along {member} but outside it, and {count:is|are} not "
        "counted as its steel.",
        "bars.proud": "{count} {count:bar|bars} of {member} {count:sticks|stick} out {length:mm} beyond the column, "
        "where no beam goes on.",
        "bars.no_layer": "{count} main {count:bar lies|bars lie} in {member} near the joint, but no {layer} bar "
        "reaches the face.",
        "bars.short_of_joint": "{count} {count:bar lies|bars lie} in {member}, but none reaches the joint.",
        "short.bars.short_of_joint": "column bars short of the joint",
        "bars.short_of_column": "In {member}, {count} {count:bar stops|bars stop} {at:mm} short of the joint, and "
        "{count:is|are} not counted.",
        "bars.between": "{count} main {count:bar|bars} of {member} {count:lies|lie} between its top and bottom steel, "
        "and {count:is|are} not counted.",
        "short.bars.short_of_column": "column bars short of the joint",
        "short.bars.between": "main bars at mid-depth",
        "bars.kinked": "{count} {count:bar|bars} of {member} {count:is|are} cranked more steeply than 1 in 6.",
        "bars.bundle_lapped": "{count} bundled bars of {member} are lapped at one section; their laps must not "
        "overlap.",
        "bars.no_beam": "A beam's cage leaves the joint at {face}, where the model has no beam.",
        "bars.no_column": "A column's cage rises from the joint, where the model has no column.",
        "short.bars.no_layer": "bars short of the column",
        "short.bars.kinked": "steep cranks",
        "short.bars.bundle_lapped": "bundles lapped whole",
        "short.bars.no_beam": "a cage with no beam",
        "short.bars.no_column": "a cage with no column",
        "short.bars.beam_broken": "beam bars break off",
        "short.bars.column_broken": "column bars break off",
        "short.bars.short_of_face": "bars short of the column",
        "short.bars.not_through": "no column bars through the joint",
        "short.bars.in_the_air": "bars outside the concrete",
        "short.bars.beside": "bars outside the beam",
        "short.bars.proud": "bars stick out of the joint",
    },
    id={
        "rule.model.bars": "tulangan dalam model",
        "why.model.bars": "Tulangan hanya dihitung bila berada di dalam beton, dan tersalurkan "
        "di kedua sisi muka HBK.\n\nSetiap tulangan ditelusuri sepanjang batangnya. Hasil yang bergantung pada "
        "tulangan yang terputus atau menyimpang tidak dapat lolos. Perbaikannya: gambar tulangan seperti yang akan "
        "dipasang.",
        "mend.model.bars": "Gambar tulangan seperti yang akan dipasang.",
        "clear.model.bars": "Semua tulangan utama berada di dalam beton, serta menerus atau terangkur.",
        "bars.beam_broken": "Pada {member}, {count} tulangan {layer} terputus mulai {at:mm} dari muka kolom, tanpa "
        "tulangan yang meneruskannya.",
        "bars.column_broken": "Pada {member}, {count} tulangan terputus mulai {at:mm} dari HBK, tanpa tulangan yang "
        "meneruskannya.",
        "bars.short_of_face": "Pada {member}, {count} tulangan {layer} berhenti {at:mm} sebelum muka kolom, dan tidak "
        "dihitung.",
        "bars.not_through": "Tulangan {member} tidak menerus melewati HBK: {count} batang berakhir di dalamnya.",
        "bars.miss_column": "{count} tulangan {member} keluar dari sisi kolom sebelum kaitnya.",
        "bars.in_the_air": "{count} tulangan utama {member} keluar dari betonnya.",
        "bars.beside": "{count} tulangan utama sejajar dengan {member} tetapi di luarnya, dan tidak dihitung sebagai "
        "tulangannya.",
        "bars.proud": "{count} tulangan {member} menonjol {length:mm} melewati kolom, padahal tidak ada balok di sana.",
        "bars.no_layer": "{count} tulangan utama berada pada {member} di dekat HBK, tetapi tidak ada tulangan {layer} "
        "yang mencapai muka kolom.",
        "bars.short_of_joint": "{count} tulangan berada pada {member}, tetapi tidak ada yang mencapai HBK.",
        "short.bars.short_of_joint": "tulangan kolom tidak sampai HBK",
        "bars.short_of_column": "Pada {member}, {count} tulangan berhenti {at:mm} sebelum HBK, dan tidak dihitung.",
        "bars.between": "{count} tulangan utama {member} berada di antara tulangan atas dan bawah, dan tidak dihitung.",
        "short.bars.short_of_column": "tulangan kolom tidak sampai HBK",
        "short.bars.between": "tulangan utama di tengah tinggi",
        "bars.kinked": "{count} tulangan {member} ditekuk lebih curam dari 1 banding 6.",
        "bars.bundle_lapped": "{count} tulangan bundel {member} disambung lewatan pada satu penampang; lewatannya "
        "tidak boleh bertumpuk.",
        "bars.no_beam": "Rangkaian tulangan balok keluar dari HBK di sisi {face}, padahal tidak ada balok dalam model.",
        "bars.no_column": "Rangkaian tulangan kolom naik dari HBK, padahal tidak ada kolom dalam model.",
        "short.bars.no_layer": "tulangan tidak sampai kolom",
        "short.bars.kinked": "tekukan terlalu curam",
        "short.bars.bundle_lapped": "bundel disambung sekaligus",
        "short.bars.no_beam": "tulangan tanpa balok",
        "short.bars.no_column": "tulangan tanpa kolom",
        "short.bars.beam_broken": "tulangan balok terputus",
        "short.bars.column_broken": "tulangan kolom terputus",
        "short.bars.short_of_face": "tulangan tidak sampai kolom",
        "short.bars.not_through": "tulangan kolom tidak menerus di HBK",
        "short.bars.in_the_air": "tulangan di luar beton",
        "short.bars.beside": "tulangan di luar balok",
        "short.bars.proud": "tulangan menonjol dari HBK",
    },
)
