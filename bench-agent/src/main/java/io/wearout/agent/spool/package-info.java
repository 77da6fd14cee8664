/** Events on disk, from when a bench gives them until Kafka has acknowledged them. */
@NullMarked
package io.wearout.agent.spool;

import org.jspecify.annotations.NullMarked;
