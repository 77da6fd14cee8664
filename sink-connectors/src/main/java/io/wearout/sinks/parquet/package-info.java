/** Parquet files, written by DuckDB. */
@NullMarked
package io.wearout.sinks.parquet;

import org.jspecify.annotations.NullMarked;
