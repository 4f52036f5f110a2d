"""How far a row of SIMULATE_RESULT is from a History, as a share of its stated accuracy."""

import numpy as np

_SIGNS = {"peak": 1, "lowest": -1, "time to rise": 1, "time to fall": -1}


def value(history, row):
    """Of a result that isn't a time: the right value, and its accuracy where that isn't a temperature's."""
    result, position, time = row["result"], row["position"], row["time"]
    if result == "lethality":
        right = history.lethality(position, time, row.get("T_reference", 121.1), row.get("z_value", 10))
        return right, right / 100
    if result == "heat rate":
        return history.heat_rates(time)[int(position == "outer")], history.largest_heat_rate(time) / 1000
    if result == "temperature":
        return history.temperatures(position, [time])[0], None
    return history.peak(position, time, _SIGNS[result]), None


def _distance(history, position, time, target):
    """From the target at that time. A jump there passes through all that lies between its ends."""
    ends = history.temperatures(position, [time])
    if (nearest := history.breaks[np.abs(history.breaks - time) <= history.quickest]).size:
        ends = history.temperatures(position, [nearest[0], nearest[0] + history.quickest])
    return max(ends.min() - target, target - ends.max(), 0)


def _crossing(history, row, time, allowed):
    """`time` is None where no crossing was found. None may be passed over that is clear of the accuracy."""
    sign, position, target = _SIGNS[row["result"]], row["position"], row["T_target"]
    times, values = history.until(position, row["time"])
    above = sign * (values - target)
    depth = np.minimum(above, -np.minimum.accumulate(above))  # by how much it has risen through the target
    if time is None:
        return max(depth.max(), 0) / allowed
    earlier = times <= time
    if not 0 <= time <= row["time"] * (1 + 1e-12):
        return np.inf
    # It comes from below: it isn't on its way down through the target.
    before, after = (part[np.abs(part) > allowed] for part in (above[earlier], above[~earlier]))
    if before.size and after.size and before[-1] > 0 > after[0]:
        return np.inf
    return max(depth[earlier].max(), _distance(history, position, time, target)) / allowed


def miss(history, row, found, accuracy=1e-4):
    """`found` is a number, or None for an error in the cell."""
    allowed = accuracy * history.span
    if "T_target" in row:
        return _crossing(history, row, found, allowed)
    if found is None:
        return np.inf
    if row["result"] == "time of peak":
        if not 0 <= found <= row["time"] * (1 + 1e-12):
            return np.inf
        return (
            _distance(history, row["position"], found, history.peak(row["position"], row["time"])) / allowed
        )
    right, own = value(history, row)
    return abs(found - right) / (allowed if own is None else own + 1e-9)
