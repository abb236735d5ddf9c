"""Finds inputs whose cost grows faster than their length, by repeating one fragment of a sample many times.

Coverage cannot lead a fuzzer to them, since a pattern that backtracks takes no new branch. So every fragment is tried.
"""

import re
import signal
import time
from typing import NamedTuple

SIZE = 8000
"""Bytes. A quadratic pattern takes tens of milliseconds on so many."""
STEP, MOST_GROWTH = 4, 9
"""Four times the input costs 4 times as much in linear time, and 16 in quadratic."""
QUICK_SECONDS, SLOW_SECONDS = 0.01, 2
_TOKEN = re.compile(rb"[A-Za-z]+|[0-9]+|[\xc0-\xff][\x80-\xbf]*|.", re.DOTALL)


class Pump(NamedTuple):
    before: bytes
    fragment: bytes
    after: bytes
    numbered: bool = False
    """Each repeat gets a number of its own, so that no cache or set makes one of them."""

    def of_size(self, size):
        count = size // len(self.fragment)
        if not self.numbered:
            return self.before + self.fragment * count + self.after
        head, tail = re.split(rb"(?<=[A-Za-z0-9])(?![A-Za-z0-9])", self.fragment, maxsplit=1)
        return self.before + b"".join(b"%s%d%s" % (head, i, tail) for i in range(count)) + self.after


def pumps_of(sample):
    """Each run of one to three tokens, with the rest kept, cut off or spoilt; then each line, and the whole."""
    ends = [0, *(token.end() for token in _TOKEN.finditer(sample))]
    for width in (1, 2, 3):
        for start, end in zip(ends, ends[width:], strict=False):
            yield Pump(sample[:start], sample[start:end], sample[end:])
            yield Pump(sample[:start], sample[start:end], b"")  # It leaves quotes and brackets open.
            if width == 1:
                yield Pump(sample[:start], sample[start:end], b"!" + sample[end:])  # A pattern fails at the last.
            if width == 2 and re.search(rb"[A-Za-z0-9]", sample[start:end]):
                yield Pump(sample[:start], sample[start:end], sample[end:], numbered=True)
    for line in (*re.finditer(rb".+\n?", sample), *re.finditer(rb"(?s).+", sample)):
        for numbered in {False, bool(re.search(rb"[A-Za-z0-9]", line[0]))}:
            yield Pump(sample[: line.start()], line[0], sample[line.end() :], numbered)


class TooSlow(BaseException):
    """It is no `Exception`, so that the code under test cannot catch it."""


def cost(read, data):
    """Processor seconds, or infinity past the cap."""

    def stop(*_):
        raise TooSlow

    before, started = signal.signal(signal.SIGVTALRM, stop), time.thread_time()
    signal.setitimer(signal.ITIMER_VIRTUAL, SLOW_SECONDS)
    try:
        read(data)
    except TooSlow:
        return float("inf")
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)
    return time.thread_time() - started


def grows_too_fast(read, pump):
    """The growth must show over two steps, and again in a second run, since a busy machine's times are uneven."""

    def at(size, run):
        return cost(read, pump.of_size(size + run * len(pump.fragment)))  # Another length, past any cache.

    for run in range(2):
        if (middle := at(SIZE, run)) < QUICK_SECONDS:
            return False
        if middle == float("inf"):
            return True
        if middle < 1.5 * STEP * at(SIZE // STEP, run) or at(SIZE * STEP, run) < MOST_GROWTH * middle:
            return False
    return True
