/** What all of Wearout's Kafka Connect sinks share: a thin task over a store that can be tested without Connect. */
@NullMarked
package io.wearout.sinks;

import org.jspecify.annotations.NullMarked;
