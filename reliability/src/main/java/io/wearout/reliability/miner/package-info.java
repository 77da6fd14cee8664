/** Miner's rule: the life that a stress history has consumed, and the life that it predicts. */
@NullMarked
package io.wearout.reliability.miner;

import org.jspecify.annotations.NullMarked;
