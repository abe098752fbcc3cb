"""What a delivery's reader has left out or not understood, by journey."""

from collections import defaultdict
from dataclasses import dataclass, field

from locoroster.importing.calendars.journeys import left_out_messages
from locoroster.importing.netex.chosen import Taken
from locoroster.importing.netex.running import Running
from locoroster.importing.notes import some
from locoroster.messages import Message, counted


@dataclass
class Doubts:
    """The numbers of the journeys, by why they are left out, and by the element that was not understood."""

    left_out: dict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    unread: dict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    converted: list[str] = field(default_factory=list)
    lacking: list[str] = field(default_factory=list)
    missing: dict[str, None] = field(default_factory=dict)

    def note(self, taken: Taken, running: Running, days: int) -> None:
        """`days` are those asked for. What is in doubt may be the very reason why it runs on none."""
        if running.days is None:
            self.left_out[taken.left_out or "undated"].append(taken.number)
            return
        if running.lost & days and not taken.left_out:
            self.left_out["superseded"].append(taken.number)
        if taken.left_out:
            if running.days.mask & days:
                self.left_out[taken.left_out].append(taken.number)
            return
        for element in sorted(running.days.unread):
            self.unread[element].append(taken.number)
        if running.days.missing:
            self.lacking.append(taken.number)
            self.missing.update(dict.fromkeys(sorted(running.days.missing)))

    def messages(self) -> list[Message]:
        found = left_out_messages(self.left_out)
        for element, numbers in self.unread.items():
            journeys, names = counted(len(numbers), "journey"), some(numbers)
            if element == "HolidayTypes":
                found.append(Message("holidays_not_dated", journeys=journeys, names=names))
            else:
                found.append(Message("element_not_read", element=element, journeys=journeys, names=names))
        if self.lacking:
            journeys, ids = counted(len(self.lacking), "journey"), some(self.missing)
            found.append(Message("calendar_lacks", journeys=journeys, names=some(self.lacking), ids=ids))
        if self.converted:
            journeys = counted(len(self.converted), "journey")
            found.append(Message("times_converted", journeys=journeys, names=some(self.converted)))
        return found
