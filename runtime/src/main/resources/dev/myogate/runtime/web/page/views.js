/** @import { View } from "./types.js" */

import { alarms } from "./views/alarms.js";
import { channel } from "./views/channel.js";
import { feedback } from "./views/feedback.js";
import { gateway } from "./views/gateway.js";
import { library } from "./views/library.js";
import { models } from "./views/models.js";
import { night } from "./views/night.js";
import { practice } from "./views/practice.js";
import { record } from "./views/record.js";
import { run } from "./views/run.js";
import { saved } from "./views/saved.js";
import { setup } from "./views/setup.js";
import { watch } from "./views/watch.js";

/**
 * Every view, in the order of the tabs. The page opens on the first.
 * @type {[View, ...View[]]}
 */
export const VIEWS = [
  watch,
  channel,
  feedback,
  record,
  night,
  alarms,
  library,
  run,
  models,
  saved,
  practice,
  setup,
  gateway,
];
