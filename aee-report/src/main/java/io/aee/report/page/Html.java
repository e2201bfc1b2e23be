package io.aee.report.page;

import java.util.regex.Pattern;

/** Keeps text from being read as markup. */
final class Html {
    private static final Pattern FLAG = Pattern.compile("(?<![^ (])--[a-z][a-z-]{0,24}");

    private Html() {}

    /** Returns text as the content of an element. */
    static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    /** Appends an element that holds sentences. A flag such as --seed in them is set as code, and stays on one line. */
    static void prose(StringBuilder html, String tag, String className, String text) {
        open(html, tag, className);
        html.append(FLAG.matcher(escape(text)).replaceAll("<code>$0</code>"));
        html.append("</").append(tag).append('>');
    }

    /** Appends an element that holds text. The class may be empty. */
    static void element(StringBuilder html, String tag, String className, String text) {
        open(html, tag, className);
        html.append(escape(text)).append("</").append(tag).append('>');
    }

    private static void open(StringBuilder html, String tag, String className) {
        html.append('<').append(tag);
        if (!className.isEmpty()) {
            html.append(" class=\"").append(className).append('"');
        }
        html.append('>');
    }
}
