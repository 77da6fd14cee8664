/** What the sources of bench events share. */
@NullMarked
package io.wearout.agent;

import org.jspecify.annotations.NullMarked;
