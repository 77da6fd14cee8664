/** The whole pipeline in one process, and the jobs that run on it. */
@NullMarked
package io.wearout.app.pipeline;

import org.jspecify.annotations.NullMarked;
