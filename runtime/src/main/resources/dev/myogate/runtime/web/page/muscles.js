// Saying what a channel is placed on.

import { choice, field, sheet } from "./forms.js";
import { muscleOn, tellStudy } from "./study.js";

const COMMON_MUSCLES = `abductor pollicis brevis, biceps brachii, biceps femoris, brachioradialis, deltoid,
  erector spinae, extensor carpi radialis, extensor digitorum, first dorsal interosseous, flexor carpi radialis,
  flexor carpi ulnaris, gastrocnemius lateralis, gastrocnemius medialis, gluteus maximus, gluteus medius,
  latissimus dorsi, masseter, pectoralis major, peroneus longus, rectus abdominis, rectus femoris, semitendinosus,
  soleus, sternocleidomastoid, temporalis, tibialis anterior, trapezius, triceps brachii, vastus lateralis,
  vastus medialis`.split(/,\s+/);

/** @type {[string, string][]} */
const SIDES = [
  ["left", "Left"],
  ["right", "Right"],
  ["", "Neither"],
];

/** @param {string} channel */
export function askMuscle(channel) {
  const known = muscleOn(channel);
  const name = field(
    "Muscle",
    { value: known?.name ?? "", maxlength: "60", autocapitalize: "none", required: "" },
    COMMON_MUSCLES,
  );
  const side = choice("Side", SIDES, known?.side ?? "");
  const placement = field("Where the electrodes are (optional)", { value: known?.placement ?? "", maxlength: "300" });
  const save = () =>
    tellStudy("muscles", {
      muscles: [{ channel, name: name.input.value, side: side.value, placement: placement.input.value }],
    });
  sheet(`What is ${channel} on?`, "Save", save, name.element, side.element, placement.element);
}
