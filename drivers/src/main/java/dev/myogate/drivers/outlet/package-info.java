/** The ways out of a gateway: datagrams, an MQTT broker with its spool, and actuators. */
@NullMarked
package dev.myogate.drivers.outlet;

import org.jspecify.annotations.NullMarked;
