/** What the topologies share: their settings, their stores and the reading of a set-up. */
@NullMarked
package io.wearout.streams;

import org.jspecify.annotations.NullMarked;
