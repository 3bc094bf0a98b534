/** Internal. Converters on SPI and I2C. A chip knows only {@link dev.myogate.drivers.adc.Buses}. */
@NullMarked
package dev.myogate.drivers.adc;

import org.jspecify.annotations.NullMarked;
