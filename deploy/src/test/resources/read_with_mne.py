"""Prints a BDF file's first channel: name and unit, rate, annotations, then a value a line."""
import sys

import mne

raw = mne.io.read_raw_bdf(sys.argv[1], verbose="error")
name = raw.ch_names[0]
print(name, raw._orig_units[name])
print(raw.info["sfreq"])
notes = (f"{a['onset']:.3f} {a['duration']:.3f} {a['description']}" for a in raw.annotations)
print("|".join(notes).encode("ascii", "backslashreplace").decode())
print(*raw.get_data()[0], sep="\n")
