/** The measure topology: from each device's log to its cycles, its state and the end of its life. */
@NullMarked
package io.wearout.streams.measure;

import org.jspecify.annotations.NullMarked;
