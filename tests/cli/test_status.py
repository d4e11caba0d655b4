"""Notes, signs of life, and Ctrl-C."""

import os
import re
import signal
import subprocess
import sys
import warnings

import pytest

from multiplets.base.notes import note
from multiplets.cli import status

from helpers import posix


def test_each_note_is_printed_once(capsys):
    with pytest.warns(DeprecationWarning), status.printing_notes():
        for text in "One.", "Two.", "One.":
            note(text)
        warnings.warn("not ours", DeprecationWarning, stacklevel=1)
    assert capsys.readouterr().err == "Note: One.\nNote: Two.\n"


@posix
def test_a_slow_command_says_what_it_is_doing():
    """It waits for a file that does not come, until it has been seen to say so."""
    screen, terminal = os.openpty()
    command = [sys.executable, "-m", "multiplets", "verify", "-"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stderr=terminal) as process:
        os.close(terminal)
        seen = b""
        while b" s" not in seen:
            seen += os.read(screen, 1024)
        assert b"Working on verify -" in seen
        process.send_signal(signal.SIGINT)
        while b"Interrupted" not in seen:
            seen += os.read(screen, 1024)
        assert process.wait() == 130
    os.close(screen)
    assert re.search(rb"\r +\rInterrupted", seen)  # the line is wiped first


@posix
@pytest.mark.parametrize("ending", ["raise", "raise ImportError from None"])
def test_ctrl_c_during_start_up(tmp_path, ending):
    """A stand-in for Click is interrupted while it is imported."""
    (tmp_path / "click.py").write_text(
        f"import signal\ntry:\n signal.raise_signal(2)\nexcept KeyboardInterrupt:\n {ending}\n"
    )
    command = [sys.executable, "-m", "multiplets", "count", "g"]
    done = subprocess.run(command, capture_output=True, cwd=tmp_path)
    assert (done.returncode, done.stderr) == (130, b"Interrupted.\n")


def test_messages_name_flags_where_python_names_arguments(cli):
    assert "Give --nc 3." in cli("basis q q q").err
    assert "--from form" in cli("eval NA*T(a,i,j)").err
    assert "--no-limits lifts" in cli("product g^30").err
    assert "as with --nc 2." in cli("info (400)").err


def test_a_list_of_nc_is_refused_as_a_whole(cli):
    assert "This count needs" in cli("count S18(g) --nc 20..40").err
