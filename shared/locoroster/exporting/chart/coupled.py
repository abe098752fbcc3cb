"""Which trains run coupled, and at which of their ends that changes."""

from collections import defaultdict

from locoroster.ga.monitor import Document
from locoroster.railway.formations import formation_of, formation_words


class Coupled:
    def __init__(self, document: Document) -> None:
        haulers = defaultdict(list)
        for duty in document["duties"]:
            for leg in duty["legs"]:
                if leg["kind"] == "train":
                    haulers[leg["train"]].append(duty)
        self.haulers = {run: duties for run, duties in haulers.items() if len(duties) > 1}
        self._changes = {(each["train"], each["kind"]) for each in document.get("formation_changes", ())}
        self.kinds = {kind for _, kind in self._changes}

    def changes(self, run: str, kind: str) -> bool:
        return (run, kind) in self._changes

    def formation(self, run: str) -> str:
        """Like `1 × Long + 1 × Short (#1, #2)`, which needs no translation."""
        duties = self.haulers[run]
        types = formation_words(formation_of(duty["type"] for duty in duties))
        return f"{types} ({', '.join('#' + duty['id'] for duty in duties[:10])})"
