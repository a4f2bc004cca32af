package org.gtkriging.internal.text;

/** Keeps text from being read as XML or HTML. */
public final class Markup {
    private Markup() {}

    /** Fit for an element or a double-quoted attribute. Control characters, which XML forbids, become spaces. */
    public static String escape(String text) {
        String visible = text.replaceAll("[\\x00-\\x1f&&[^\\n]]", " ");
        return visible.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
