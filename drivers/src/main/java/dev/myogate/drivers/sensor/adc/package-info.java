/**
 * Internal. Converters on SPI and I2C. A chip knows only {@link
 * dev.myogate.drivers.sensor.adc.Buses}.
 */
@NullMarked
package dev.myogate.drivers.sensor.adc;

import org.jspecify.annotations.NullMarked;
