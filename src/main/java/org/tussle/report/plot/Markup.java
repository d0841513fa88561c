package org.tussle.report.plot;

/** Keeps text as text in HTML and SVG. */
public final class Markup {
    private Markup() {}

    /** Also replaces the characters that XML does not allow. */
    public static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;")
                .replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF&&[^\\n\\t]]", "\uFFFD");
    }
}
