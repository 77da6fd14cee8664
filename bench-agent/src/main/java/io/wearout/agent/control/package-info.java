/** Closed-loop control of a bench, over the line protocol of docs/control.md. */
@NullMarked
package io.wearout.agent.control;

import org.jspecify.annotations.NullMarked;
