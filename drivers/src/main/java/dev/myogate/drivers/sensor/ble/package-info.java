/** Internal. Bluetooth Low Energy: a GATT central on BlueZ, and the boards that use it. */
@NullMarked
package dev.myogate.drivers.sensor.ble;

import org.jspecify.annotations.NullMarked;
