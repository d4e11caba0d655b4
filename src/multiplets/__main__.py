"""The entry of the `multiplets` command. It imports next to nothing before it can take Ctrl-C."""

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
    try:
        from multiplets.cli import main as command

        command.main()
    except (KeyboardInterrupt, Exception):
        if not interrupted:  # an interrupted import may end in an error of any kind
            raise
        print("Interrupted.", file=sys.stderr)
        sys.exit(130)


if __name__ == "__main__":
    main()
