"""Works out what `process` wrote into a folder once more, with NumPy and SciPy, and compares."""
import csv
import sys

import numpy as np
from scipy import ndimage, signal

RATE = 1000
raw = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1)
folder, tolerance = sys.argv[2], float(sys.argv[3])


def rows(name):
    with open(f"{folder}/{name}") as file:
        return list(csv.DictReader(file))


def same(row, **expected):
    for name, value in expected.items():
        assert np.isclose(float(row[name]), value, 1e-3, 1e-4), (name, value, row)


def both_ways(x, *design):
    return signal.sosfiltfilt(signal.butter(*design, fs=RATE, output="sos"), x, axis=0)


# A short gap is bridged with the last value, and a long one parts the recording in two.
lost = np.isnan(raw[:, 0])
long_gaps = ndimage.binary_opening(lost, np.ones(101))
held = raw[np.maximum.accumulate(np.where(lost, 0, np.arange(len(raw))))]
clean, envelope = np.full_like(raw, np.nan), np.full_like(raw, np.nan)
for (part,) in ndimage.find_objects(ndimage.label(~long_gaps)[0]):
    clean[part] = both_ways(held[part], 4, [20, 450], "band")
    power = ndimage.uniform_filter1d(clean[part] ** 2, 50, axis=0, mode="nearest")
    envelope[part] = both_ways(np.sqrt(power), 3, 6)

written = np.loadtxt(f"{folder}/signal.csv", delimiter=",", skiprows=1)[:, 1:]
assert long_gaps.any() and (np.isnan(written) == np.isnan(envelope)).all()
error = np.nanmax(abs(written - envelope)) / np.nanmax(envelope)
assert error < tolerance, error

active = np.zeros(raw.shape, bool)
epochs, onsets = {0: [], 1: []}, []
for burst in rows("bursts.csv"):
    channel = "ab".index(burst["channel"])
    start, end = (round(RATE * float(burst[name])) for name in ("onset_s", "offset_s"))
    part = envelope[start:end, channel]
    active[start:end, channel] = True
    same(burst, peak=part.max(), mean=part.mean(), integral=part.sum() / RATE, rms=np.sqrt((part**2).mean()))
    hertz, power = signal.welch(clean[start:end, channel], RATE, nperseg=min(256, end - start), nfft=256)
    band = (hertz >= 10) & (hertz < 500)
    edges = np.append(hertz[band], hertz[band][-1] + hertz[1]) - hertz[1] / 2
    median = np.interp(0.5, np.append(0, np.cumsum(power[band])) / power[band].sum(), edges)
    same(burst, median_hz=median, mean_hz=np.average(hertz[band], weights=power[band]))
    epochs[channel].append(((start + end) / 2 / RATE, median, end - start))
    onsets += [start] * (channel == 0)

for channel, row in enumerate(rows("summary.csv")):
    time, median, length = np.transpose(epochs[channel])
    same(row, activations=len(time), active_s=active[:, channel].sum() / RATE, usable_s=(~long_gaps).sum() / RATE)
    same(row, mean=np.nanmean(envelope[:, channel]), peak=np.nanmax(envelope[:, channel]))
    same(row, median_hz=np.average(median, weights=length), fatigue_hz_per_s=np.polyfit(time, median, 1, w=length**0.5)[0])

spans = [(a, b) for a, b in zip(onsets, onsets[1:]) if not long_gaps[a:b].any()]
cycles = np.array([np.interp(np.linspace(a, b, 101), np.arange(len(raw)), envelope[:, 1]) for a, b in spans])
points = [row for row in rows("cycles.csv") if row["channel"] == "b"]
assert len(points) == 101
for percent, row in enumerate(points):
    same(row, cycles=len(spans), mean=cycles[:, percent].mean(), sd=cycles[:, percent].std(ddof=1))

shares = np.maximum(0, envelope / np.nanmax(envelope, axis=0))[~long_gaps]
(pair,) = rows("cocontraction.csv")
same(pair, index_percent=200 * shares.min(1).sum() / shares.sum(), both_active_percent=100 * active.all(1).sum() / active.any(1).sum())
print(f"{len(rows('bursts.csv'))} bursts and {len(spans)} cycles agree; the signal is within {error:.0e}")
