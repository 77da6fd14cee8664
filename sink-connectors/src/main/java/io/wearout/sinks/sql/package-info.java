/** PostgreSQL tables. */
@NullMarked
package io.wearout.sinks.sql;

import org.jspecify.annotations.NullMarked;
