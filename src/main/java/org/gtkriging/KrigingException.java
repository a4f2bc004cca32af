package org.gtkriging;

import java.util.function.Supplier;
import org.gtkriging.internal.diagnostic.Refusal;
import org.jspecify.annotations.Nullable;

/** A setting, a file or the data cannot be used. The message stands alone, and names the cause and the remedy. */
public final class KrigingException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String code;

    /** An exception with this message, with a cause or null, and with the code {@code invalid-call}. */
    public KrigingException(String message, @Nullable Throwable cause) {
        this("invalid-call", message, cause);
    }

    /** An exception with this {@link #code} and message, and with a cause or null. */
    public KrigingException(String code, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.code = code;
    }

    private KrigingException(Refusal refusal) {
        this(refusal.reason().code(), refusal.reason().text(JavaVocabulary.INSTANCE), refusal.getCause());
    }

    /** The kind of cause, such as {@code file-not-found}. Unlike the message, it stays from release to release. */
    public String code() {
        return code;
    }

    /** Does the work, and turns its refusal into this exception. */
    static <T> T around(Supplier<T> work) {
        try {
            return work.get();
        } catch (Refusal refusal) {
            throw new KrigingException(refusal);
        } catch (NoClassDefFoundError missing) {
            throw new KrigingException(
                    new Refusal("missing-library.class", String.valueOf(missing.getMessage())).causedBy(missing));
        }
    }
}
