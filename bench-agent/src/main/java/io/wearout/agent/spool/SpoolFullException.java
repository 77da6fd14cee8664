package io.wearout.agent.spool;

import org.jspecify.annotations.Nullable;

/** A batch was not stored, and the spool is as it was. */
public final class SpoolFullException extends Exception {
    private static final long serialVersionUID = 1;

    SpoolFullException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
