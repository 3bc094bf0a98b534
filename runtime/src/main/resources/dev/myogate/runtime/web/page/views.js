/** @import { View } from "./types.js" */

import { channel } from "./views/channel.js";
import { feedback } from "./views/feedback.js";
import { files } from "./views/files.js";
import { gateway } from "./views/gateway.js";
import { models } from "./views/models.js";
import { practice } from "./views/practice.js";
import { record } from "./views/record.js";
import { watch } from "./views/watch.js";

/**
 * Every view, in the order of the tabs. The page opens on the first.
 * @type {[View, ...View[]]}
 */
export const VIEWS = [watch, channel, feedback, record, models, practice, files, gateway];
