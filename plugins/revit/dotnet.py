"""The command as a child of .NET. IronPython's own subprocess loses output, or fails in a program with no console."""

# mypy: disable-error-code="import-not-found"

from __future__ import unicode_literals

from subprocess import list2cmdline

from pyrevit.framework import Diagnostics, System

from ..host.command import ENVIRONMENT
from ..host.process import tree_killer

MYPY = False
if MYPY:
    from typing import Any


def _hidden(arguments):
    # type: (list[str]) -> Any
    start = Diagnostics.ProcessStartInfo(arguments[0], list2cmdline(arguments[1:]))
    start.UseShellExecute, start.CreateNoWindow = False, True
    return start


def open_in_windows(path):
    # type: (str) -> None
    start = Diagnostics.ProcessStartInfo(path)
    start.UseShellExecute = True
    Diagnostics.Process.Start(start)


class DotNetProcess(object):
    def __init__(self, arguments):
        # type: (list[str]) -> None
        start = _hidden(arguments)
        start.RedirectStandardOutput = start.RedirectStandardError = True
        start.StandardOutputEncoding = start.StandardErrorEncoding = System.Text.Encoding.UTF8
        for name, value in ENVIRONMENT.items():
            if value is None:
                start.EnvironmentVariables.Remove(name)
            else:
                start.EnvironmentVariables[name] = value
        try:
            self._child = Diagnostics.Process.Start(start)
        except Exception as error:  # .NET has several kinds for this
            raise OSError(0, "{}".format(error))  # noqa: B904
        self._output = self._child.StandardOutput.ReadToEndAsync()
        self._errors = self._child.StandardError.ReadToEndAsync()

    def poll(self):
        # type: () -> tuple[int, str, str] | None
        if self._child.HasExited and self._output.IsCompleted and self._errors.IsCompleted:
            return self._child.ExitCode, self._output.Result, self._errors.Result
        return None

    def stop(self):
        # type: () -> None
        if not self._child.HasExited:
            Diagnostics.Process.Start(_hidden(tree_killer(self._child.Id))).WaitForExit()
