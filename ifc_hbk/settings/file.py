"""hbk.toml as Options."""

from collections.abc import Sequence
from inspect import signature
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel

from ifc_hbk.model.basics import FrameKind, Source
from ifc_hbk.model.decisions import Acceptance, MemberSetting
from ifc_hbk.model.errors import InputError
from ifc_hbk.model.loads import AnalysisOptions, Transform
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.options import BCF_VERSIONS, FRAMES, LANGUAGES, STANDARDS, BcfOptions, Options, Ranges
from ifc_hbk.notation.strengths import concrete_strength, steel_strength
from ifc_hbk.notation.units import FORCE_N, LENGTH_MM
from ifc_hbk.settings.choices import Names, chosen
from ifc_hbk.settings.keys import AcceptedKeys, AnalysisKeys, MemberKeys, SettingsKeys, StrengthKeys
from ifc_hbk.standards import RULES
from ifc_hbk.tables.toml_files import faults_in, read_toml

T = TypeVar("T")


def read_settings(path: Path) -> Options:
    reader = _Reader(read_toml(path, SettingsKeys))
    options = reader.options(path)
    if reader.faults:
        raise faults_in(path, reader.faults)
    return options


class _Reader:
    """Reads on past a fault, so that one run names them all."""

    def __init__(self, keys: SettingsKeys) -> None:
        self._keys = keys
        self.faults: list[Message] = []

    def options(self, path: Path) -> Options:
        keys = self._keys
        version = None if keys.bcf.version is None else self._one("bcf.version", str(keys.bcf.version), BCF_VERSIONS)
        return _made(
            Options,
            keys,
            config=path,
            standards=self._chosen("standards", keys.standards or Options().standards, STANDARDS),
            frame=FrameKind(self._one("frame", keys.frame, FRAMES) or FrameKind.SPECIAL),
            language=self._one("lang", keys.lang, LANGUAGES) or LANGUAGES[0],
            members=tuple(self._members(f"members[{n}]", one) for n, one in enumerate(keys.members, 1)),
            accepted=tuple(self._accepted(f"accepted[{n}]", one) for n, one in enumerate(keys.accepted, 1)),
            ranges=_made(Ranges, keys.ranges),
            analysis=self._analysis(keys.analysis),
            bcf=_made(BcfOptions, keys.bcf, version=version, map_coordinates=keys.bcf.coordinates == "map"),
            limits=tuple(keys.model_dump(exclude_none=True)["limits"].items()),
            **self._strengths("", keys),
        )

    def _chosen(self, key: str, given: Names, choices: Sequence[str]) -> tuple[str, ...]:
        try:
            return chosen(key, given, choices)
        except InputError as error:
            self.faults.append(error.problem)
            return ()

    def _one(self, key: str, given: str | None, choices: Sequence[str]) -> str | None:
        found = self._chosen(key, given, choices) if given else ()
        if len(found) > 1:
            self.faults.append(message("settings.only_one", key=key))
        return found[0] if found else None

    def _strengths(self, at: str, keys: StrengthKeys) -> dict[str, Any]:
        found = {}
        for name in StrengthKeys.model_fields:
            if (given := getattr(keys, name)) is not None:
                try:
                    found[name] = (
                        concrete_strength(given, Source.CONFIG, self._keys.k_factor)
                        if name.endswith("fc")
                        else steel_strength(given, Source.CONFIG)
                    )
                except InputError as error:
                    self.faults.append(message("toml.at", key=f"{at}{name}", problem=error.problem))
        return found

    def _members(self, at: str, keys: MemberKeys) -> MemberSetting:
        if not keys.model_fields_set & {"in_frame", "existing", *StrengthKeys.model_fields}:
            self.faults.append(message("settings.decides_nothing", key=at))
        properties = tuple((name, str(value)) for name, value in keys.properties.items())
        box = tuple(span and (span[0] * 1000, span[1] * 1000) for span in (keys.x_m, keys.y_m, keys.z_m))
        return _made(MemberSetting, keys, key=at, properties=properties, box_mm=box, **self._strengths(f"{at}.", keys))

    def _accepted(self, at: str, keys: AcceptedKeys) -> Acceptance:
        if not keys.joints and not keys.marks:
            self.faults.append(message("settings.accepted_where", key=at))
        rule = self._one(f"{at}.rule", keys.rule, [rule.id for rule in RULES])
        standard = self._one(f"{at}.standard", keys.standard, STANDARDS)
        return _made(Acceptance, keys, key=at, rule=rule, standard=standard)

    def _analysis(self, keys: AnalysisKeys) -> AnalysisOptions:
        x, y, z = (metres * 1000 for metres in keys.shift_m or (0.0, 0.0, 0.0))
        stated = keys.angle_deg is not None or keys.shift_m is not None
        transform = Transform(keys.angle_deg or 0.0, (x, y, z)) if stated else None
        known = {"force_unit": FORCE_N, "length_unit": LENGTH_MM}
        units = {key: self._one(f"analysis.{key}", getattr(keys, key), [*names]) for key, names in known.items()}
        return _made(AnalysisOptions, keys, transform=transform, storeys=tuple(keys.storeys.items()), **units)


def _made(kind: type[T], keys: BaseModel, **converted: object) -> T:
    """A field that is not converted is the key of the same name, or else keeps its default."""
    names = signature(kind).parameters
    return kind(**{name: value for name, value in keys if value is not None and name in names} | converted)
