const times = data.low[0].map((_, bucket) => bucket * data.bucket_s);
document.title = byId("title").textContent = data.title;
byId("summary").textContent = `${short(times[times.length - 1])} s at ${data.rate_hz} Hz. The raw signal is grey, ` +
  "the output orange, and activations green. Drag to zoom, and double-click to go back.";

data.channels.forEach((channel, i) => {
  const section = add(byId("channels"), "section"), heading = add(section, "div", "heading");
  add(heading, "h2", "", channel.name);
  if (channel.checked && channel.faults.length === 0) setBadge(add(heading, "span"), "good", "good");
  for (const fault of channel.faults) {
    setBadge(add(heading, "span"), `${fault.quality} for ${fault.seconds.toFixed(1)} s`, gradeOf(fault.quality));
    add(section, "div", "advice", fault.advice);
  }
  add(heading, "span", "soft", gaugesOf(channel));
  if (i < data.low.length) tracePlot(section, true).setData([times, data.low[i], data.high[i], data.signal[i], data.active[i]]);
});

const plotted = data.channels.slice(0, data.low.length);
spectrumPlot(byId("spectrum"), plotted.map(channel => channel.name))(plotted.map(channel => channel.spectrum));

for (const [time, ...cells] of data.events.sort((one, other) => one[0] - other[0])) {
  const row = add(byId("events"), "tr");
  [time.toFixed(2), ...cells].forEach(cell => add(row, "td", "", cell));
}
if (data.event_count > data.events.length) {
  byId("more").textContent = `These are the first ${data.events.length} of ${data.event_count}; events.csv has them all.`;
}
