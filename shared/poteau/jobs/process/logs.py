"""Structured logs on standard error: readable on a terminal, one JSON object a line elsewhere, with no secret."""

import logging
import re
import sys
from typing import Any

import structlog

log = structlog.get_logger()

_SECRETS = re.compile(r"(?<=://)[^/\s]+(?=@)|\b(?:pot|whsec)_[\w+/=-]{20,}|(?<=password=)[^\s&'\"]+")


def redact(text: str) -> str:
    return _SECRETS.sub("***", text)


def describe(error: BaseException) -> str:
    """One line that names an error."""
    cause = getattr(error, "orig", None) or error
    return redact(f"{type(cause).__name__}: {str(cause).strip() or repr(cause)}".splitlines()[0])[:500]


def _redacted(_logger: Any, _method: str, event: Any) -> Any:
    return {key: redact(value) if isinstance(value, str) else value for key, value in event.items()}


def set_up_logs(service: str, level: str) -> None:
    shared: list[Any] = [
        structlog.contextvars.merge_contextvars,
        lambda _logger, _method, event: {"service": service} | event,
        structlog.processors.add_log_level,
        structlog.processors.TimeStamper("iso"),
        structlog.processors.format_exc_info,
        _redacted,
    ]
    console = structlog.dev.ConsoleRenderer(exception_formatter=structlog.dev.plain_traceback)
    render: Any = console if sys.stderr.isatty() else structlog.processors.JSONRenderer()
    structlog.configure(
        [*shared, render],
        wrapper_class=structlog.make_filtering_bound_logger(level),
        logger_factory=structlog.WriteLoggerFactory(sys.stderr),
    )
    handler = logging.StreamHandler()
    handler.setFormatter(structlog.stdlib.ProcessorFormatter(render, foreign_pre_chain=shared))
    logging.basicConfig(handlers=[handler], level=logging.WARNING, force=True)
    logging.captureWarnings(True)  # A library's warning would otherwise be a line that is not JSON.
    logging.getLogger("pika").setLevel(logging.CRITICAL)  # Each lost connection is logged once, where it is handled.
