/** The topology that forecasts each device's life and raises alerts. */
@NullMarked
package io.wearout.streams.prognosis;

import org.jspecify.annotations.NullMarked;
