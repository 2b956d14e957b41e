"""The Blender extension: a panel in the 3D view's sidebar, which works with Bonsai."""

import bpy  # type: ignore[import-not-found]

from . import operators, panels, properties, session

_CLASSES = (*properties.CLASSES, *operators.CLASSES, *panels.CLASSES)


@bpy.app.handlers.persistent  # type: ignore[untyped-decorator]
def _on_load(*_: object) -> None:
    """A result belongs to the model that was open."""
    session.forget()


def register() -> None:
    for kind in _CLASSES:
        bpy.utils.register_class(kind)
    bpy.types.Scene.ifc_hbk = bpy.props.PointerProperty(type=properties.Options)
    # The window manager is never saved, so no file opens with an old result.
    bpy.types.WindowManager.ifc_hbk = bpy.props.PointerProperty(type=properties.Listing)
    bpy.app.handlers.load_pre.append(_on_load)


def unregister() -> None:
    session.forget()
    bpy.app.handlers.load_pre.remove(_on_load)
    del bpy.types.WindowManager.ifc_hbk
    del bpy.types.Scene.ifc_hbk
    for kind in reversed(_CLASSES):
        bpy.utils.unregister_class(kind)
