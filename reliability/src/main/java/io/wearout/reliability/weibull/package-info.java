/** Weibull fits of lives, with suspensions and bounds. Lives are sorted first and {@link StrictMath} is used throughout, so a fit is the same to the bit in any order and on any machine. */
@NullMarked
package io.wearout.reliability.weibull;

import org.jspecify.annotations.NullMarked;
