/** The control of a bench from its measurements alone, after Vaccaro II-B and Thesis 2.5. */
@NullMarked
package io.wearout.reliability.control;

import org.jspecify.annotations.NullMarked;
