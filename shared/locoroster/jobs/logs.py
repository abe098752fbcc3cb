"""One form of log line for every process of the service: a JSON object."""

import json
import logging
from datetime import UTC, datetime

# What a log call may add with `extra`.
_FIELDS = ("job", "plan", "version", "island", "attempt", "status", "request_id", "by_request_id")


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "process": record.process,
            "message": record.getMessage(),
            **{name: getattr(record, name) for name in _FIELDS if getattr(record, name, None) is not None},
        }
        if record.exc_info:
            line["exception"] = self.formatException(record.exc_info)
        return json.dumps(line, default=str)


def configure_logging() -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(JsonFormatter())
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    logging.captureWarnings(True)
    for package in ("locoroster", "locoroster_api", "locoroster_cli", "locoroster_worker"):
        logging.getLogger(package).setLevel(logging.INFO)
