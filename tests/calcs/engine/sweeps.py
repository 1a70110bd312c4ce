"""Moving one input of a stack in small steps, to find where the utilisation of its lowest member jumps."""

import copy
from itertools import pairwise

from calcs.engine import InputError, check
from calcs.engine.errors import NoVerdictError
from tests.calcs.engine.support import resolved

GREATEST_JUMP = 1.05
# Far past failure, the last of a resistance goes too steeply to tell from a jump.
FAR_PAST = 2.0


def numbers_in(data, path=()):
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        if isinstance(value, dict | list):
            yield from numbers_in(value, (*path, key))
        elif type(value) in (int, float) and value and key not in ("execution_class", "group", "layers"):
            yield (*path, key), value


def result_with(stack, path, value):
    """None where that value is refused."""
    changed = part = copy.deepcopy(stack)
    for step in path[:-1]:
        part = part[step]
    part[path[-1]] = value
    try:
        result = check(resolved(*changed), working=False)
    except NoVerdictError:
        raise
    except InputError:
        return None
    return result if result.utilisation else None


def ratio(one, other):
    if not (one and other):
        return 1.0
    low, high = sorted(min(each.utilisation, FAR_PAST) for each in (one, other))
    return high / low


def jumps(stack, path, values):
    """A step that changes it much is halved again and again. What is still a change of 5% is a jump."""
    for step in pairwise((value, result_with(stack, path, value)) for value in values):
        low, high = step
        for _ in range(24):
            if ratio(low[1], high[1]) <= GREATEST_JUMP:
                break
            value = (low[0] + high[0]) / 2
            middle = value, result_with(stack, path, value)
            low, high = (low, middle) if ratio(low[1], middle[1]) > ratio(middle[1], high[1]) else (middle, high)
        else:
            yield low, high
