/** Sends bench events to Kafka. */
@NullMarked
package io.wearout.agent.publish;

import org.jspecify.annotations.NullMarked;
