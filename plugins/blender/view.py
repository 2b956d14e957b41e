"""Showing a joint in the 3D view."""

import math
from typing import Any

from mathutils import Euler  # type: ignore[import-not-found]

from ..host.report import Joint
from . import bonsai

# The view stands off by so many times the joint's reach, a little above and on a diagonal.
_STAND_OFF = 3.5
_DIRECTION = Euler((math.radians(65), 0.0, math.radians(45))).to_quaternion()


def is_loaded(joint: Joint) -> bool:
    return bool(bonsai.objects_of(joint.columns + joint.beams))


def show(context: Any, joint: Joint) -> None:
    """Selects its members and looks at it through the slabs. With another model open, its place means nothing."""
    if bonsai.open_model() and not is_loaded(joint):
        return
    members = [one for one in bonsai.objects_of(joint.columns + joint.beams) if one.name in context.view_layer.objects]
    if members and context.mode == "OBJECT":
        for other in list(context.view_layer.objects.selected):
            other.select_set(False)
        for member in members:
            member.hide_set(False)
            member.select_set(True)
        context.view_layer.objects.active = members[0]
    context.scene.cursor.location = centre = bonsai.in_scene(joint.position_m)
    for space in _views(context):
        view = space.region_3d
        view.view_perspective = "PERSP"
        view.view_location, view.view_distance = centre, _STAND_OFF * joint.reach_m
        view.view_rotation = _DIRECTION
        space.shading.show_xray = True


def _views(context: Any) -> list[Any]:
    """The one that the panel is in, else all."""
    if context.area and context.area.type == "VIEW_3D":
        return [context.area.spaces.active]
    areas = (area for window in context.window_manager.windows for area in window.screen.areas)
    return [area.spaces.active for area in areas if area.type == "VIEW_3D"]
