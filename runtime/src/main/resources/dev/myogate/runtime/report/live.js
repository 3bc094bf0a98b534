"use strict";

const SHOWN_SECONDS = 10, STALE_MS = 1500, RECONNECT_MS = 3000;
let state = null, heardAt = Date.now(), stream = null, connectedAt = 0;
let layout = "", cards = [], drawSpectra = null, firstBucket = 0;

const bytes = count => count >= 1e9 ? (count / 1e9).toFixed(1) + " GB" : count >= 1e6 ? (count / 1e6).toFixed(1) + " MB" : Math.ceil(count / 1e3) + " kB";

// A browser gives up on some failures and never notices others, so this reconnects by the clock.
function connect() {
  stream?.close();
  connectedAt = Date.now();
  stream = new EventSource("stream");
  stream.onmessage = message => {
    const news = JSON.parse(message.data);
    heardAt = Date.now();
    state = news.status;
    build(news.traces.low?.length ?? 0);
    showStatus();
    if (news.traces.low) showTraces(news.traces);
    showStaleness();
  };
}

function showStaleness() {
  const silence = Date.now() - heardAt;
  const failing = state?.workers.find(worker => !worker.up);
  const problem = silence > STALE_MS ? `No answer from the gateway for ${Math.floor(silence / 1000)} s. What you see is old. Reconnecting…`
    : failing ? `The gateway's ${failing.name} has failed, and is being tried again. Nothing moves meanwhile.`
    : state?.link === "lost" ? "The sensor is lost. What you see is old. Check its power, cable or radio range."
    : state?.link === "waiting" ? "Waiting for the sensor." : "";
  byId("alert").textContent = problem;
  byId("alert").hidden = !problem;
  document.body.classList.toggle("stale", problem !== "");
  if (silence > STALE_MS) {
    setBadge(byId("link"), "offline", "bad");
    setBadge(byId("recording"), "recording unknown", "");
    if (!document.hidden && Date.now() - connectedAt > RECONNECT_MS) connect();
  }
}

function build(plotted) {
  const names = state.channels.map(channel => channel.name), wanted = JSON.stringify([names, plotted]);
  if (wanted === layout) return;
  layout = wanted;
  cards.forEach(card => card.plot?.destroy());
  byId("channels").replaceChildren();
  byId("spectrum").replaceChildren();
  cards = names.map((name, i) => {
    const section = add(byId("channels"), "section"), heading = add(section, "div", "heading");
    add(heading, "h2", "", name);
    const [badge, gauges, advice] = ["", "soft", "advice"].map(className => add(heading, "span", className));
    return { badge, gauges, advice, plot: i < plotted ? tracePlot(section, false) : null, series: [[], [], [], []] };
  });
  drawSpectra = plotted > 0 ? spectrumPlot(byId("spectrum"), names.slice(0, plotted)) : null;
}

function showStatus() {
  const recording = state.recording ?? "off", calibration = state.calibration;
  setBadge(byId("link"), state.link, state.link === "streaming" ? "good" : "bad");
  setBadge(byId("recording"), { on: "recording", paused: "recording stopped", off: "not recording", failing: "the disk fails" }[recording],
    { on: "good", failing: "bad" }[recording] ?? "");
  byId("gesture").textContent = state.gesture
    || Object.entries(state.values ?? {}).map(([name, level]) => `${name} ${level.toFixed(2)}`).join("  ");
  byId("record").textContent = recording === "paused" || recording === "off" ? "Start recording" : "Stop recording";
  byId("record").disabled = recording === "off";
  byId("marker").lastChild.disabled = recording === "off" || recording === "paused";
  byId("cue").textContent = calibration.message;
  byId("cue").classList.toggle("loud", calibration.under_way);
  byId("calibrate").hidden = calibration.under_way;
  byId("adapt").hidden = calibration.under_way || !calibration.adaptable;
  byId("cancel").hidden = !calibration.under_way;
  byId("use").hidden = !calibration.usable;
  state.channels.forEach((channel, i) => {
    setBadge(cards[i].badge, channel.quality.replace("_", " "), gradeOf(channel.quality));
    cards[i].gauges.textContent = gaugesOf(channel);
    cards[i].advice.textContent = channel.advice;
  });
  showFigures();
  showOutputs();
}

/** Arm and Disarm are in different places, so that a second tap cannot undo the first. */
function showOutputs() {
  const moves = state.outputs.some(output => output.levels);
  setBadge(byId("armed"), (state.armed ? "armed" : "disarmed") + (state.dry_run ? ", dry run" : ""), state.armed && !state.dry_run ? "good" : "");
  byId("armed").hidden = !moves;
  byId("disarm").hidden = !moves;
  byId("arm").hidden = !moves || state.armed;
  byId("outputs").parentElement.hidden = state.outputs.length === 0;
  byId("outputs").replaceChildren();
  for (const output of state.outputs) {
    const item = add(byId("outputs"), "li", "heading", `${output.name}: ${output.dropped} dropped`);
    setBadge(add(item, "span"), output.up ? "up" : "down", output.up ? "good" : "bad");
    for (const [name, level] of Object.entries(output.levels ?? {})) {
      setBadge(add(item, "span"), `${name}: ${level ?? "safe"}`, level ? "good" : "");
    }
  }
}

function showFigures() {
  byId("figures").replaceChildren();
  if (state.link === "waiting") return;
  const figures = [
    state.measured_hz === null ? ["Rate", `${state.rate_hz} Hz`] : ["Measured rate", `${state.measured_hz.toFixed(1)} Hz`],
    ["Lost", `${state.lost} (${(100 * state.lost / Math.max(1, state.samples)).toFixed(1)}%)`],
    ["Latency", `${state.latency_ms.toFixed(1)} ms`],
    ["Disk left", state.disk_free_bytes === null ? "–" : bytes(state.disk_free_bytes)],
  ];
  for (const [name, value] of figures) {
    const figure = add(byId("figures"), "div");
    add(figure, "dt", "", name);
    add(figure, "dd", "", value);
  }
}

function showTraces(traces) {
  const count = Math.round(SHOWN_SECONDS / traces.bucket_s);
  const first = traces.from + traces.low[0].length - count, moved = first - firstBucket;
  const times = Array.from({ length: count }, (_, i) => (first + i) * traces.bucket_s);
  firstBucket = first;
  cards.filter(card => card.plot).forEach((card, channel) => {
    card.series = ["low", "high", "signal", "active"].map((name, k) => {
      // Time runs backwards when the gateway has restarted.
      const values = times.map((_, i) => moved < 0 ? null : card.series[k][i + moved] ?? null);
      const start = (name === "signal" ? traces.signal_from : traces.from) - first;
      traces[name][channel].forEach((value, i) => { if (start + i >= 0 && start + i < count) values[start + i] = value; });
      return values;
    });
    card.plot.setData([times, ...card.series]);
  });
  drawSpectra(traces.spectra);
}

async function post(path, body, done) {
  const answer = await fetch(path, { method: "POST", body }).catch(() => null);
  byId("answer").textContent = answer?.ok ? done : answer ? await answer.text() : "The gateway did not answer.";
  if (!answer?.ok) byId("answer").scrollIntoView({ block: "nearest" });
  return answer?.ok;
}

async function listFiles() {
  const answer = document.hidden ? null : await fetch("recordings").catch(() => null);
  if (answer?.status === 401) location.reload();
  if (!answer?.ok) return;
  const files = await answer.json();
  byId("files").replaceChildren();
  for (const file of files) {
    const item = add(byId("files"), "li");
    add(item, "a", "", file.name).href = "recordings/" + file.name;
    add(item, "span", "soft", " " + bytes(file.bytes));
  }
}

function onSubmit(id, action) {
  byId(id).onsubmit = event => {
    event.preventDefault();
    action(byId(id).firstChild);
  };
}

onSubmit("marker", async input => { if (await post("marker", input.value, `Marked: ${input.value}`)) input.value = ""; });
onSubmit("calibrate", input => post("calibration", input.value, ""));
byId("arm").onclick = () => post("arm", "", "");
byId("disarm").onclick = () => post("disarm", "", "");
byId("adapt").onclick = () => post("calibration/adapt", "", "");
byId("cancel").onclick = () => post("calibration/cancel", "", "");
byId("use").onclick = () => post("calibration/use", "", "The model takes over in a few seconds.");
byId("record").onclick = () => {
  if (state.recording === "paused") post("recording", "start", "");
  else if (confirm("Stop recording? What happens until you start again is not kept.")) post("recording", "stop", "");
};
// A page that nobody sees gives up its seat.
document.onvisibilitychange = () => document.hidden ? stream.close() : connect();

connect();
listFiles();
setInterval(showStaleness, 250);
setInterval(listFiles, 5000);
