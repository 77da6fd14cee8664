/** Remaining useful life: the cycles until a precursor's forecast reaches its threshold. Start at {@link Forecaster}. */
@NullMarked
package io.wearout.reliability.rul;

import org.jspecify.annotations.NullMarked;
