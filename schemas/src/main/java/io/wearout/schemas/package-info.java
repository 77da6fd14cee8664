/** The topics, their keys, and how to reach them. */
@NullMarked
package io.wearout.schemas;

import org.jspecify.annotations.NullMarked;
