/** Internal. From a recording and a config to tables and a report in a folder. */
@NullMarked
package dev.myogate.runtime.report.analysis;

import org.jspecify.annotations.NullMarked;
