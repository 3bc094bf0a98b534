/** Internal. Bluetooth Low Energy: a GATT central on BlueZ, and the boards that use it. */
@NullMarked
package dev.myogate.drivers.ble;

import org.jspecify.annotations.NullMarked;
