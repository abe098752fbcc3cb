"""The largest input that is taken. Each is checked before anything of that size is built."""

MAX_RUNS = 100_000  # A run that needs two locomotives counts twice.
MAX_STATIONS = 20_000
MAX_END_STATIONS = 3_000  # Where trains start or end, or a depot, workshop, service or locomotive is.
MAX_DISTANCES = 200_000
MAX_DEPOTS = 200
MAX_TYPES = 60
MAX_UNITS = 10
DEFAULT_MAX_UNITS = 4
MAX_NEEDS = 12  # Of one train, and what one type gives.
MAX_AMOUNT = 1_000_000_000  # Of a need or a length.
MAX_FORMATIONS = 1_000  # Of one train: those listed, or the sets within its limits, enough or not.
MAX_FORMATIONS_TRIED = 2_000_000  # Those sets, over all trains whose needs, types or limits differ.
MAX_CLOSURES = 1_000  # Of all distances together, as listed.
MAX_TURNAROUNDS = 1_000
MAX_DEAD_PLACES = 100
MAX_WORKSHOPS = 200
MAX_SLOTS = 2_000  # Of all workshops together, as listed.
MAX_SERVICES = 8
MAX_EXAMS = 8
MAX_EXAM_KM = 10_000_000  # An overhaul comes after years.
MAX_EXAM_DAYS = 20 * 366
MAX_YARD_LENGTH = 10**9
MAX_LOCOMOTIVES = 10_000  # Named ones.
MAX_PRICE = 10_000_000
MAX_METADATA_BYTES = 4_096  # Of one train, as JSON.
MAX_FLEET = 100_000
MAX_NAME_LENGTH = 200
MAX_KM = 100_000
MAX_DAYS = 366
MAX_TIME_LIMIT_SECONDS = 86_400
MAX_POPULATION = 1_000
MAX_ISLANDS = 32
MAX_THREADS = 16
MAX_CHAIN_STEPS = 3_000_000  # For the light moves of fixed connections.
MAX_FAULTS = 1_000  # Once past this many, a list is read no further.
MAX_PLAN_BYTES = 64 * 2**20  # One version of a plan, or its timetable, as JSON.

# Files to import.
MAX_FILES = 100
MAX_FILE_BYTES = 128 * 2**20  # A table, a JSON file or a workbook, unpacked.
MAX_TABLE_CELLS = 5_000_000
MAX_FEED_BYTES = 2**30  # A GTFS feed, unpacked.
MAX_FEED_LINES = 25_000_000  # Of one of its files.
MAX_FEED_ROWS = 2_000_000  # Of stop times and shapes, those of the trips chosen.
MAX_ARCHIVE_MEMBERS = 2_000

# Constraint problems.
MAX_VARIABLES = 50_000
MAX_CONSTRAINTS = 100_000
MAX_INTEGER = 2**53 - 1  # Also of any sum: beyond it, many JSON readers lose digits.
MAX_DOMAIN_VALUES = 100_000
MAX_DOMAIN_WIDTH = 10**9
MAX_DURATION = 10**9
MAX_TABLE_ROWS = 100_000
MAX_NUMBERS = 2_000_000  # Listed values, terms and table cells together.
MAX_TASK_PAIRS = 20_000_000  # Over all no_overlap constraints.
MAX_GENES = 10_000_000  # Population times variables.
