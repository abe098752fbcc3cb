"""Problems that ship with the package."""

from pathlib import Path

FOLDER = Path(__file__).parent
TRA_53 = FOLDER / "tra-53.json"
TRA_53_PUBLISHED = FOLDER / "tra-53.published.json"
PLATFORMS = FOLDER / "platforms.json"
UNITS = (FOLDER / "units.json", FOLDER / "units.roster.json")
WORKSHOP = FOLDER / "workshop.json"

# An invented railway, three times over. Each problem has a legal roster, which need not be the best.
REAL_RAILWAY = {
    name: (FOLDER / f"{name}.json", FOLDER / f"{name}.roster.json")
    for name in ("maintenance", "freight", "dispatch")
}
