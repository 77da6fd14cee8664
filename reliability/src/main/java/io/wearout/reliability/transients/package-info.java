/** Thermal transients: from a cooling curve to Zth, a Foster network, a Cauer ladder and the structure function. */
@NullMarked
package io.wearout.reliability.transients;

import org.jspecify.annotations.NullMarked;
