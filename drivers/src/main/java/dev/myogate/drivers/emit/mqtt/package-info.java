/** Internal. An MQTT broker, and the spool in which events wait for it. */
@NullMarked
package dev.myogate.drivers.emit.mqtt;

import org.jspecify.annotations.NullMarked;
