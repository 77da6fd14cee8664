package io.wearout.sinks;

/** A store cannot be used just now, and is waited for. The message names it, and holds no secret. */
public final class UnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UnavailableException(String message) {
        super(message);
    }
}
