package io.aee.cli.internal.report.page;

/** Keeps text from being read as markup. */
final class Html {
    private Html() {}

    /** Returns text as the content of an element. */
    static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    /** Appends an element that holds text. The class may be empty. */
    static void element(StringBuilder html, String tag, String className, String text) {
        html.append('<').append(tag);
        if (!className.isEmpty()) {
            html.append(" class=\"").append(className).append('"');
        }
        html.append('>').append(escape(text)).append("</").append(tag).append('>');
    }
}
