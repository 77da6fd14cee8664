/** The nominal stress of a test, and how the bench holds it. */
@NullMarked
package io.wearout.reliability.stress;

import org.jspecify.annotations.NullMarked;
