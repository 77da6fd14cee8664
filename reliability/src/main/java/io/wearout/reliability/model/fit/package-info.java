/** Calibrates lifetime models on measured lives, and says how far to trust the result. */
@NullMarked
package io.wearout.reliability.model.fit;

import org.jspecify.annotations.NullMarked;
