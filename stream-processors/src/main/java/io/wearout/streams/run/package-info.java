/** Runs the topologies on a cluster, and tells when they have caught up. */
@NullMarked
package io.wearout.streams.run;

import org.jspecify.annotations.NullMarked;
