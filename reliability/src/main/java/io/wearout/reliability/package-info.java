/** What all methods share: checks of their arguments and the spelling of numbers and choices. */
@NullMarked
package io.wearout.reliability;

import org.jspecify.annotations.NullMarked;
