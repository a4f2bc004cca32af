package org.gtkriging.internal.text;

/** Text from a user's file, made fit for a message. */
public final class Excerpt {
    private Excerpt() {}

    /** At most 60 characters, without the control characters that a terminal would obey. */
    public static String of(String text) {
        return (text.length() > 60 ? text.substring(0, 57) + "..." : text).replaceAll("\\p{Cc}", " ");
    }
}
