/** Charts as self-contained SVG. */
@NullMarked
package io.wearout.app.plot;

import org.jspecify.annotations.NullMarked;
