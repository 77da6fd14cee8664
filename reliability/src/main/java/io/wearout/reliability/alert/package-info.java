/** When a device needs an engineer's attention, and why, in words. */
@NullMarked
package io.wearout.reliability.alert;

import org.jspecify.annotations.NullMarked;
