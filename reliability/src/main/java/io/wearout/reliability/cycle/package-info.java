/** From the samples of one cycle to its temperatures, voltage, power and thermal impedance. */
@NullMarked
package io.wearout.reliability.cycle;

import org.jspecify.annotations.NullMarked;
