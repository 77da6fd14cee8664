package io.wearout.schemas.registry;

import org.jspecify.annotations.Nullable;

/** The registry did not answer, or refused. This says nothing about a record, so no record is rejected for it. */
public final class RegistryException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public RegistryException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
