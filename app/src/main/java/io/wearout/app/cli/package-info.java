/** The command line. A command parses, calls and prints. */
@NullMarked
package io.wearout.app.cli;

import org.jspecify.annotations.NullMarked;
