"""The `mspec` command. docs/command-line.md is its manual."""

from mspec._cli.running import main
