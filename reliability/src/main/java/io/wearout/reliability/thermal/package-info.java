/** Models of the heat path from a junction to its heat sink. */
@NullMarked
package io.wearout.reliability.thermal;

import org.jspecify.annotations.NullMarked;
