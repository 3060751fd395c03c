"""Reads a command's words, and writes its help: a first page, and the whole."""

import re
import shutil
import textwrap
from argparse import SUPPRESS, Action, ArgumentParser, Namespace
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NoReturn

BAD_INPUT = 2
IN_UNIT = "in the network's unit (km, mi)"


@dataclass(frozen=True)
class Help:
    question: str
    examples: Sequence[str]
    usage: str = "SOURCE [flags]"
    first_flags: str = ""  # every other flag is folded, so that a new one does not lengthen the first page
    remark: str = ""


class Parser(ArgumentParser):
    def __init__(self, prog: str, about: Help, words: Sequence[str] = (), **how: Any) -> None:
        """`words` are those that it is going to read. Newer Pythons hand a subcommand further settings."""
        super().__init__(prog, f"{prog} {about.usage}".strip(), add_help=False, allow_abbrev=False, **how)
        self.about, self.words, self._folded = about, words, list[str]()
        self.add_argument("-h", "--help", "--help-all", action="help", help=SUPPRESS)

    def group(self, title: str, remark: str | None = None, *, one_of: bool = False) -> Callable[..., Action]:
        """Gives the function that adds a flag under this title."""
        is_whole = "--help-all" in self.words
        group = self.add_argument_group(title, remark if is_whole else None)
        add_argument = (group.add_mutually_exclusive_group() if one_of else group).add_argument

        def add(flag: str, **how: Any) -> Action:
            if not is_whole and flag.removeprefix("--") not in self.about.first_flags.split():
                how["help"] = SUPPRESS
                self._folded.append(flag)
            return add_argument(flag, **how)

        return add

    def read(self) -> Namespace:
        words: list[str] = []
        for word in self.words:
            # Values like -,length,from,to or -5,10 would be taken for a flag.
            if re.match(r"-[,\d]", word) and words and re.fullmatch(r"--[\w-]+", words[-1]):
                words[-1] += f"={word}"
            else:
                words.append(word)
        return self.parse_args(words)

    def format_help(self) -> str:
        about, width = self.about, max(40, shutil.get_terminal_size().columns - 2)
        others = f"{self.prog} --help-all also explains {', '.join(self._folded)}."
        parts = [
            textwrap.fill(about.question, width),
            "\n".join(f"  frlp {example}".rstrip() for example in about.examples),
            super().format_help().rstrip(),
            "\n".join(
                textwrap.fill(line, width, break_on_hyphens=False) for line in about.remark.splitlines()
            ),
            textwrap.fill(others, width, break_on_hyphens=False) if self._folded else "",
        ]
        return "\n\n".join(filter(None, parts)) + "\n"

    def error(self, message: str) -> NoReturn:
        self.exit(BAD_INPUT, f"{self.prog}: {message}\nSee {self.prog} --help.\n")
