"""The entry of the `multiplets` command. It imports next to nothing before it can take Ctrl-C."""

import gc
import signal
import sys


def main() -> None:
    interrupted = False

    def interrupt(*_: object) -> None:
        nonlocal interrupted
        interrupted = True
        raise KeyboardInterrupt

    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, interrupt)
    gc.set_threshold(100_000)  # imports and long outputs make many objects, and next to no cycles
    try:
        from multiplets.cli import main as command

        command.main()
    except (KeyboardInterrupt, Exception):
        if not interrupted:  # an interrupted import may end in an error of any kind
            raise
        print("Interrupted.", file=sys.stderr)
        sys.exit(130)
    finally:
        gc.freeze()  # Python would search all objects for cycles once more before it ends


if __name__ == "__main__":
    main()
