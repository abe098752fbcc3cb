"""What the API takes of a client. What a problem may hold is in `locoroster.schemas.limits`."""

MAX_BODY_BYTES = 64 * 2**20
# Parsed, an empty object takes over twenty times its bytes, so the size alone would not bound the memory.
MAX_JSON_VALUES = 5_000_000
MAX_NESTING = 32
MAX_REQUEST_LINE_BYTES = 4094
MAX_HEADERS = 100
MAX_HEADER_BYTES = 8190
# A larger body, of a request or a reply, waits on disk.
BODY_IN_MEMORY_BYTES = 256 * 1024

# The budget of work: processor time, which grows with what a request brings, and memory.
WORK_SECONDS = 3
WORK_SECONDS_A_MIB = 10
MOST_WORK_SECONDS = 300
WORK_MEMORY_BYTES = 1536 * 2**20
# What a reply may hold: this much, and so many times what the request brings.
REPLY_BYTES = 32 * 2**20
REPLY_GROWTH = 20
# What a packed upload is taken to unpack to.
PACKED_GROWTH = 10
# Requests that a process has computed at once. Beside them, one that is not large may have a brief try.
COMPUTING_AT_ONCE = 2
QUICK_SECONDS = 0.1
LARGE_BODY_BYTES = 2**20
RETRY_AFTER_SECONDS = 2

# Requests for which a process calls Redis at once, and connections that it serves.
TURNS = 8
THREADS = 400
# A client is cut off once it has fallen this many seconds behind that pace, in sending or in receiving.
STALL_SECONDS = 10
SLOWEST_BYTES_A_SECOND = 1024
# Callers that a process lets wait for a job's end. Each holds a thread, and the rest are left for others.
MAX_WAITING = 256
MAX_WAIT_SECONDS = 60
# Every poll of a job carries its metadata, and so does every page of jobs.
MAX_METADATA_BYTES = 16 * 1024
# A page of a plan's history, and a part of its export, end with the version that passes these.
HISTORY_PAGE_BYTES = 2 * 2**20
EXPORT_PART_BYTES = 4 * 2**20
EXPORT_PART_VERSIONS = 500
MAX_REQUEST_ID_LENGTH = 200
