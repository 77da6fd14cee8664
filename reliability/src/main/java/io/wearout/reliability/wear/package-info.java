/** From a device's measurements to the rise of its precursors and the end of its life. */
@NullMarked
package io.wearout.reliability.wear;

import org.jspecify.annotations.NullMarked;
