package org.gtkriging.data;

/** The call or the data cannot be used. The message stands alone, and names the cause and the remedy. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Refusal(String message) {
        super(message);
    }

    public Refusal(String message, Throwable cause) {
        super(message, cause);
    }
}
