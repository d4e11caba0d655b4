import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from distributed import LocalCluster

from multiplets import MultipletsWarning, load, projectors, verify
from multiplets.cli.tensor_commands import workers
from multiplets.cli.workers import usable_jobs

from helpers import posix

RELEASED = Path(__file__).parents[1] / "saved/directories"
COMMAND = [sys.executable, "-m", "multiplets"]
LINES = "projectors g g q --format json", "basis 2g to 2g --c-even --format latex"


def contents(directory):
    return {path.name: path.read_bytes() for path in directory.iterdir()}


def test_jobs_write_the_same_bytes(cli):
    for line in LINES:
        assert cli(f"{line} --jobs 2") == cli(line)


def test_dask_writes_the_same_bytes(cli):
    options = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"},
    }
    with LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster:
        for line in LINES:
            assert cli(f"{line} --scheduler {cluster.scheduler_address}")[:2] == cli(line)[:2]
        assert cluster.scheduler.n_tasks == len(projectors("g g q")) + 6


@posix
@pytest.mark.parametrize(
    ("how", "status", "jobs"), [("SIGINT", 130, "1"), ("SIGINT", 130, "2"), ("SIGKILL", -9, "2")]
)
def test_a_stopped_build_resumes(cli, tmp_path, how, status, jobs):
    line = ["basis", "3g > 3g", "--output"]
    with subprocess.Popen(
        [*COMMAND, *line, "parts/", "--jobs", jobs], stderr=subprocess.PIPE
    ) as process:
        while len(list(tmp_path.glob("parts/*.json"))) < 3 and process.poll() is None:
            time.sleep(0.005)
        process.send_signal(getattr(signal, how))
        assert b"Traceback" not in process.stderr.read()  # it ends only when the workers have
        assert process.wait() == status
    written = {path: path.stat().st_mtime_ns for path in tmp_path.glob("parts/*.json")}
    assert 3 <= len(load("parts")) == len(written) < 265
    assert f"Resuming: {len(written)} of 265" in cli("", *line, "parts/").err
    assert written == {path: path.stat().st_mtime_ns for path in written}
    cli("", *line, "whole/")
    assert contents(tmp_path / "parts") == contents(tmp_path / "whole")


def test_a_directory_holds_one_build(cli, tmp_path):
    assert cli("projectors g g --output parts/").status == 0
    assert load("parts") == dict(projectors("g g"))
    assert {check.result for check in verify("parts")} == {"passed"}
    before = contents(tmp_path / "parts")
    assert "another build" in cli("projectors g g --nc 3 --output parts/").err
    assert contents(tmp_path / "parts") == before


def test_drafts_are_cleared_only_from_this_builds_directory(cli, tmp_path):
    theirs = tmp_path / "theirs" / ".notes.txt.12.partial"
    theirs.parent.mkdir()
    theirs.write_text("not ours")
    assert cli("projectors g g --output theirs/").status == 2
    assert contents(theirs.parent) == {theirs.name: b"not ours"}
    for name in ".request", "27.json":  # killed while writing the marker, then an item
        draft = tmp_path / "ours" / f".{name}.12.partial"
        draft.parent.mkdir(exist_ok=True)
        draft.write_text("half")
        assert cli("projectors g g --output ours/").status == 0
        assert not draft.exists()


@pytest.mark.skipif(os.name != "posix", reason="it needs a pseudo-terminal")
def test_a_terminal_shows_progress(tmp_path):
    screen, terminal = os.openpty()
    subprocess.run(
        [*COMMAND, "projectors", "g g", "--output", tmp_path / "p.json"],
        stderr=terminal,
        check=True,
        env=os.environ | {"TERM": "xterm"},
    )
    assert b"7/7" in os.read(screen, 65536)
    os.close(screen)
    os.close(terminal)


@pytest.mark.parametrize("format", ["json", "csv", "text", "form"])
def test_an_item_that_is_not_whole_is_built_again(cli, tmp_path, format):
    line = f"projectors g g --format {format} -o parts/"
    cli(line)
    whole = contents(tmp_path / "parts")
    empty, half, short, *rest = sorted(tmp_path.glob("parts/[!.]*"))
    empty.write_text("")
    half.write_bytes(whole[half.name][:-30])
    short.write_text("".join(short.read_text().splitlines(keepends=True)[:-1]))
    times = [path.stat().st_mtime_ns for path in rest]
    assert "Resuming: 4 of 7" in cli(line).err
    assert contents(tmp_path / "parts") == whole
    assert times == [path.stat().st_mtime_ns for path in rest]


@pytest.mark.parametrize("saved", sorted(RELEASED.iterdir()), ids=lambda path: path.name)
def test_a_released_directory_resumes(cli, tmp_path, saved):
    """Each holds the item 15 of three. Cut at the end of any line, that does not count."""
    line = f"projectors q g --format {saved.name} -o parts/"
    [item] = saved.glob("15.*")
    lines = item.read_text().splitlines(keepends=True)
    for kept in range(len(lines) + 1):
        shutil.rmtree("parts", ignore_errors=True)
        shutil.copytree(saved, "parts")
        (tmp_path / "parts" / item.name).write_text("".join(lines[:kept]))
        status, _, err = cli(line)
        assert status == 0 and len(list(tmp_path.glob("parts/[!.]*"))) == 3
        assert ("Resuming: 1 of 3" in err) == (kept == len(lines) and saved.name != "csv")


def test_a_scheduler_with_no_worker_says_so():
    options = {"host": "127.0.0.1", "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"}}
    with (
        LocalCluster(n_workers=0, dashboard_address=None, **options) as cluster,
        pytest.warns(MultipletsWarning, match="no worker"),
        workers(1, cluster.scheduler_address),
    ):
        pass


def test_windows_gets_no_more_jobs_than_it_can_wait_for():
    assert usable_jobs(100, "linux") == 100
    with pytest.warns(MultipletsWarning, match="61"):
        assert usable_jobs(100, "win32") == 61
