"""Run a command, and turn whatever stops it into one line and an exit status."""

import errno
import io
import os
import sys
import traceback
from collections.abc import Sequence
from contextlib import suppress

import click

import mspec
from mspec._cli import barrier, solve, verify
from mspec._cli.options import epilog
from mspec._cli.output import say
from mspec.errors import FalseClaim, Infeasible, MspecError

_CLOSED_PIPE = errno.EPIPE, errno.EINVAL  # Windows gives the second


@click.group(
    commands=[solve.command, verify.command, barrier.command],
    epilog=epilog(*solve.EXAMPLES, *verify.EXAMPLES, *barrier.EXAMPLES),
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(mspec.__version__, message="mspec %(version)s")
def commands() -> None:
    """Minimum shared-power edge cuts of graphs, and barrier coverage of sensor fields."""


def main(argv: Sequence[str] | None = None) -> int:
    if sys.stderr is None:  # it was closed, and print would then send notes to standard output
        sys.stderr = open(os.devnull, "w", errors="ignore")  # noqa: SIM115
    if sys.stdout is None:
        return _stop(2, "error: standard output is closed, so the answer has nowhere to go")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # for a label that the terminal lacks
    try:
        return _run(sys.argv[1:] if argv is None else argv)
    finally:
        for stream in sys.stdout, sys.stderr:
            try:
                stream.flush()
            except OSError:  # Python would try again as it exits, and change the status
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _run(argv: Sequence[str]) -> int:
    try:
        # Not click's own `main`, which would give Ctrl-C and a closed pipe the status 1.
        with commands.make_context("mspec", list(argv)) as context:
            commands.invoke(context)
    except click.exceptions.Exit as end:
        return end.exit_code
    except click.exceptions.NoArgsIsHelpError as error:
        error.show()
        return 2
    except click.UsageError as error:
        return _stop(2, f"error: {_misuse(error)}")
    except Infeasible as error:
        return _stop(1, f"infeasible: {error}")
    except FalseClaim as error:
        return _stop(1, f"the certificate is false: {error}")
    except (MspecError, OSError) as error:
        if isinstance(error, OSError) and error.errno in _CLOSED_PIPE and not error.filename:
            return 141  # as with `mspec ... | head`
        return _stop(2, f"error: {error}")
    except MemoryError:
        return _stop(2, "error: out of memory; try a smaller input, or a larger --epsilon")
    except KeyboardInterrupt:
        return _stop(130, "interrupted; --time-limit or --epsilon ends a long run with an answer")
    except Exception:  # Python's own status would be 1, which here means infeasible
        with suppress(OSError):
            traceback.print_exc()
        return _stop(3, "internal error: this is a fault in mspec; please report it with the above")
    return 0


def _misuse(error: click.UsageError) -> str:
    cause = error.format_message()
    if type(error) is click.BadParameter and error.param:
        cause = f"{error.param.opts[0]}: {error.message}"
    command = error.ctx.command_path if error.ctx else "mspec"
    return f"{cause} (see '{command} --help')"


def _stop(status: int, message: str) -> int:
    say(message)
    return status
