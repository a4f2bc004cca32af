package org.gtkriging;

import java.util.function.Supplier;
import org.gtkriging.data.Refusal;
import org.jspecify.annotations.Nullable;

/** A setting, a file or the data cannot be used. The message stands alone, and names the cause and the remedy. */
public final class KrigingException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** An exception with this message, and with a cause or null. */
    public KrigingException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    private KrigingException(Refusal refusal) {
        this(Wording.forScripts(String.valueOf(refusal.getMessage())), refusal.getCause());
    }

    /** Does the work, and turns its refusal into this exception. */
    static <T> T around(Supplier<T> work) {
        try {
            return work.get();
        } catch (Refusal refusal) {
            throw new KrigingException(refusal);
        } catch (NoClassDefFoundError missing) {
            throw new KrigingException(new Refusal(
                    "The class " + missing.getMessage()
                            + " is not on the class path. GeoPackages need org.xerial:sqlite-jdbc, text files de.siegmar:fastcsv, and both text and GeoJSON jackson-core.",
                    missing));
        }
    }
}
