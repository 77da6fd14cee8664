/** The lifetime topology: from device snapshots to Weibull fits, life consumption and Miner's predictions. */
@NullMarked
package io.wearout.streams.lifetime;

import org.jspecify.annotations.NullMarked;
