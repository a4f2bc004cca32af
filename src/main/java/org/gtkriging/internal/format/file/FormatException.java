package org.gtkriging.internal.format.file;

import java.io.EOFException;
import java.io.IOException;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.text.Excerpt;

/** What is wrong with some bytes, from code that does not know the name of their file. */
public final class FormatException extends IOException {
    private static final long serialVersionUID = 1L;

    private final Message reason;

    public FormatException(Message reason) {
        this.reason = reason;
    }

    /** Why reading or writing failed, as a value for a message: in the catalogue's words, or else in the system's. */
    public static Object reason(IOException cause) {
        if (cause instanceof FormatException own) {
            return own.reason;
        }
        return cause instanceof EOFException
                ? Message.of("phrase.file-ends-early")
                : Excerpt.of(String.valueOf(cause.getMessage()));
    }
}
