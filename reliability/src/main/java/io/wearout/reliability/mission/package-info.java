/** Mission profiles: from temperatures or power over time to counted cycles and damage. */
@NullMarked
package io.wearout.reliability.mission;

import org.jspecify.annotations.NullMarked;
