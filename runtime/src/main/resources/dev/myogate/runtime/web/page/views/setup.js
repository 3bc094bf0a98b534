// Finding a sensor, naming its muscles, and checking each electrode.

/** @import { Failure } from "../api.js" */
/** @import { Channel, Field, Settings, Source, Status, Tone, Values, View } from "../types.js" */

import { get, send } from "../api.js";
import { button, card, confirmed, el, keyedList, rowButton, setState, setText } from "../dom.js";
import { qualityOf } from "../faults.js";
import { capital, sentence } from "../format.js";
import { choice, sheet } from "../forms.js";
import { isFresh, live } from "../live.js";
import { askMuscle } from "../muscles.js";
import { Notice } from "../notice.js";
import { settingsForm } from "../settings-form.js";
import { isAttached, titleOf } from "../study.js";
import { LINKS } from "./watch.js";

const NEW_RUN = "This ends the run and begins a new one. If the sensor sends nothing, the one before comes back.";

/** @typedef {{type: string, help: string, values: Values, fields: Field[]}} SensorType */
/** @typedef {{id: string, description: string, types: SensorType[]}} Found */

/**
 * Asks for a sensor's settings, and has the gateway try it.
 * @param {Found} sensor
 */
function askSensor({ id, description, types }) {
  const forms = types.map((each) => ({ ...each, form: settingsForm(each.fields, each.values) }));
  const place = el("div", { class: "fields" });
  const pairs = types.map(({ type }) => /** @type {[string, string]} */ ([type, type]));
  const kind = choice("Kind of sensor", pairs, types[0]?.type ?? "", showForm);
  const chosen = () => forms.find((each) => each.type === kind.value);

  function showForm() {
    const help = sentence(chosen()?.help ?? "");
    place.replaceChildren(el("p", {}, help), chosen()?.form.element ?? "");
  }

  showForm();
  kind.element.hidden = types.length < 2;
  const use = () => send("settings", { sensor: { id, type: kind.value, values: chosen()?.form.read() } });
  const caution = el("p", { class: "soft" }, live.status?.setup.sensor ? NEW_RUN : "");
  return sheet(capital(description), "Use this sensor", use, kind.element, place, caution).closed;
}

/**
 * @param {Status} status
 * @returns {[Tone, string]}
 */
function stateOf({ setup, link }) {
  if (live.connection !== "online") return ["info", "Unknown"];
  if (setup.changing) return ["info", "Trying it…"];
  return setup.sensor ? LINKS[link] : ["warn", "None yet"];
}

/** @param {Source} first */
function sourceRow({ name }) {
  const state = el("span", { class: "state" });
  /** @param {Source} source */
  const update = (source) => setState(state, ...LINKS[source.link]);
  return { element: el("li", { class: "row spread padded" }, name, state), update };
}

function sensorCard() {
  const state = el("span", { class: "state", role: "status", tabindex: "-1" });
  const description = el("strong");
  const problem = el("p", { class: "notice" });
  const limits = el("p", { class: "soft" });
  const sources = el("ul", { class: "rows" });
  const results = el("ul", { id: "found", class: "rows" });
  const notes = el("p", { class: "soft" });
  const notice = new Notice();
  /** @type {Settings | undefined} */
  let settings;
  let settingsOf = "";

  /** @param {Found} sensor */
  async function offer(sensor) {
    if (!(await askSensor(sensor))) return;
    results.replaceChildren();
    setText(notes, "");
    state.focus();
  }

  async function search() {
    notice.show("info", "Looking on USB and Bluetooth…");
    const found = /** @type {{sensors: Found[], notes: string[]}} */ (await send("sensors/find", {}));
    const rows = found.sensors.map((sensor) => {
      const row = rowButton(() => offer(sensor));
      setText(row.title, capital(sensor.description));
      return el("li", {}, row.element);
    });
    results.replaceChildren(...rows);
    const none = rows.length < 2 ? ["no sensor was found. Plug it in or switch it on, and look again"] : [];
    setText(notes, [...none, ...found.notes].map(sentence).join(" "));
  }

  const find = button("Find a sensor", () => notice.run(search), "primary");
  const adjust = button("Its settings", () => {
    if (!settings) return;
    const { description, type, values, fields } = settings.sensor;
    offer({ id: "current", description, types: [{ type, help: "", values, fields }] });
  });
  const forget = button("Forget it", async () => {
    const detail = "This ends the run. The gateway goes back to the sensor in its config, if there is one.";
    if (await confirmed("Forget this sensor?", detail, "Forget it"))
      await notice.run(() => send("settings", { sensor: null }));
  });
  const actions = el("div", { class: "row wrap", hidden: "" }, find, adjust, forget);
  const heading = el("div", { class: "row spread" }, el("h2", {}, "1. Sensor"), state);
  const children = [heading, description, sources, problem, limits, actions, notice.element, results, notes];

  const showSources = keyedList(sources, (source) => source.name, sourceRow);

  async function showSettings() {
    settings = /** @type {Settings} */ (await get("settings"));
    const { changeable, why, chosen, type } = settings.sensor;
    actions.hidden = !changeable || Boolean(live.status?.setup.changing);
    adjust.hidden = type === "";
    forget.hidden = !chosen;
    const unkept = settings.kept ? "" : "This gateway stores nothing, so a choice lasts only until it stops.";
    setText(limits, changeable ? unkept : sentence(why));
  }

  /** @param {Status} status */
  function show(status) {
    const { sensor, changing } = status.setup;
    setState(state, ...stateOf(status));
    setText(description, capital(sensor));
    setState(problem, "warn", sensor && !changing ? sentence(status.setup.problem) : "");
    showSources(live.connection === "online" ? (status.sources ?? []) : []);
    const now = JSON.stringify([live.connection, status.run, sensor, changing]);
    if (now === settingsOf) return;
    settingsOf = now;
    showSettings().catch((/** @type {Failure} */ failure) => {
      if (failure.status === 0) settingsOf = "";
      else setText(limits, failure.message);
    });
  }

  return { element: el("section", { id: "sensor", class: "card" }, ...children), show };
}

function undoneCard() {
  const why = el("p", { id: "undone", class: "notice", role: "status" });
  const notice = new Notice();
  const seen = button("I understand", () => notice.run(() => send("settings", {})));
  const element = card("A choice was undone", why, el("div", { class: "row" }, seen), notice.element);
  element.hidden = true;

  /** @param {Status} status */
  function show({ setup }) {
    element.hidden = setup.undone === "";
    setState(why, "warn", sentence(setup.undone));
  }

  return { element, show };
}

function electrodesCard() {
  /** @type {Map<string, number>} How many activations each channel had when its check began. */
  const before = new Map();
  const counts = () => live.status?.model?.task === "activation";

  /**
   * A clean signal at rest does not show that the electrode is on a muscle. An activation does.
   * @param {Channel} channel
   * @param {number} index
   * @returns {[Tone, string]}
   */
  function verdictOn(channel, index) {
    const { name, activations, quality } = channel;
    const attached = isFresh() && isAttached(index);
    if (!attached || activations < (before.get(name) ?? Infinity)) before.set(name, activations);
    if (!isFresh()) return ["info", "Unknown"];
    if (quality !== "good" || !counts()) return qualityOf(channel);
    return activations > (before.get(name) ?? 0) ? ["good", "Responds"] : ["info", "Tense it"];
  }

  /**
   * @param {Channel} channel
   * @param {number} index
   */
  function electrodeRow({ name }, index) {
    const state = el("span", { class: "state" });
    const row = rowButton(() => askMuscle(name), state);
    /** @param {Channel} channel */
    const update = (channel) => {
      const own = titleOf(name) === name ? "Name its muscle" : name;
      setText(row.title, titleOf(name));
      setText(row.detail, isFresh() && channel.advice ? `${own} · ${sentence(channel.advice)}` : own);
      setState(state, ...verdictOn(channel, index));
    };
    return { element: el("li", {}, row.element), update };
  }

  const about = el("p", { class: "soft" });
  const list = el("ul", { id: "electrodes", class: "rows" });
  const showRows = keyedList(list, (channel, index) => `${index} ${channel.name}`, electrodeRow);
  const again = button("Check again", () => {
    before.clear();
    showRows(live.status?.channels ?? []);
  });

  /** @param {Status} status */
  function show({ channels }) {
    const check = counts() ? "Then tense each in turn, until its row says that it responds." : "";
    if (channels.length === 0) setText(about, "The channels appear here once the sensor sends something.");
    else setText(about, `Choose a channel to name its muscle. ${check}`);
    again.hidden = channels.length === 0 || !counts();
    showRows(channels);
  }

  return { element: card("2. Muscles and electrodes", about, list, el("div", { class: "row" }, again)), show };
}

/** @type {View} */
export const setup = {
  path: "setup",
  title: "Set up",
  icon: "M9 3v5M15 3v5M6 8h12v4a6 6 0 01-12 0zM12 18v3",
  open() {
    const [undone, sensor, electrodes] = [undoneCard(), sensorCard(), electrodesCard()];
    const more = card(
      "The gateway",
      el("p", { class: "soft" }, "Its faults, sample rate and disk, and this browser's login."),
      el("div", { class: "row" }, el("a", { class: "button", href: "#/gateway" }, "Details")),
    );
    const first = el("div", { class: "column" }, undone.element, sensor.element);
    const second = el("div", { class: "column" }, electrodes.element, more);
    return {
      content: [el("div", { class: "columns" }, first, second)],
      onStatus(status) {
        for (const each of [undone, sensor, electrodes]) each.show(status);
      },
    };
  },
};
