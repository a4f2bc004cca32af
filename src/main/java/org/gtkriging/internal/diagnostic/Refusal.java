package org.gtkriging.internal.diagnostic;

/** The call or the data cannot be used. Its sentence stands alone, and names the cause and the remedy. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 2L;

    private final Message reason;

    /** A refusal with the message of this key in the catalogue, and these values for its placeholders. */
    public Refusal(String key, Object... values) {
        this(Message.of(key, values));
    }

    public Refusal(Message reason) {
        this.reason = reason;
    }

    public Refusal causedBy(Throwable cause) {
        initCause(cause);
        return this;
    }

    public Message reason() {
        return reason;
    }

    /** For stack traces and tests. A front end words the {@link #reason} in its own names. */
    @Override
    public String getMessage() {
        return reason.toString();
    }
}
