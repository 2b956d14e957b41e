"""The one error that users are meant to see."""

import errno

from ifc_hbk.model.message import Message, message

_CAUSES = {
    errno.EACCES: "denied",
    errno.EPERM: "denied",
    errno.EBUSY: "busy",
    errno.ENOSPC: "full",
    errno.EDQUOT: "full",
    errno.EFBIG: "too_large",
    errno.EROFS: "read_only",
    errno.EISDIR: "folder",
    errno.ENOTDIR: "not_folder",
    errno.EEXIST: "not_folder",
    errno.ENOENT: "no_path",
    errno.ELOOP: "no_path",
    errno.ENAMETOOLONG: "long_name",
    errno.EINVAL: "bad_name",
    errno.EIO: "device",
}
_WINDOWS_CAUSES = {32: "busy", 33: "busy", 206: "long_name"}


class InputError(Exception):
    """A file or an option cannot be used. The text names it, the cause and the cure."""

    def __init__(self, problem: Message) -> None:
        super().__init__(problem)
        self.problem = problem
        self.text = ""  # worded on the way out, where the language is known

    def __str__(self) -> str:
        return self.text or repr(self.problem)


class CrashError(InputError):
    """A process that read the files crashed or stalled, which is no verdict on them."""


def cause_of(error: OSError) -> Message:
    """Why the system refused, as a message, since its own words are in its own language."""
    cause = _WINDOWS_CAUSES.get(getattr(error, "winerror", 0)) or _CAUSES.get(error.errno or 0)
    return message(f"cause.{cause}") if cause else message("cause.other", text=error.strerror or str(error))
