/** The commands that run on a bench's PC, and what all commands share. */
@NullMarked
package io.wearout.agent.cli;

import org.jspecify.annotations.NullMarked;
