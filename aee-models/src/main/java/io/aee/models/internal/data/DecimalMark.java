package io.aee.models.internal.data;

import java.util.regex.Pattern;

/** The two ways to write a number: 1,234.5 and 1.234,5. */
public enum DecimalMark {
    /** As in 1,234.5. */
    POINT('.', ','),
    /** As in 1.234,5. */
    COMMA(',', '.');

    private final char mark;
    private final Pattern plain;
    private final Pattern grouped;
    private final Pattern groupSeparator;

    DecimalMark(char mark, char thousands) {
        String separator = "[" + thousands + " '\u2019]";
        this.mark = mark;
        this.plain = Pattern.compile("[-+]?(\\d+([" + mark + "]\\d*)?|[" + mark + "]\\d+)([eE][-+]?\\d+)?");
        this.grouped = Pattern.compile("[-+]?[1-9]\\d{0,2}(" + separator + "\\d{3}){1,6}([" + mark + "]\\d+)?");
        this.groupSeparator = Pattern.compile(separator);
    }

    /** Returns the number that the text stands for under this convention, or NaN. */
    double parse(String text) {
        if (plain.matcher(text).matches()) {
            return Double.parseDouble(text.replace(mark, '.'));
        }
        return grouped.matcher(text).matches()
                ? parse(groupSeparator.matcher(text).replaceAll(""))
                : Double.NaN;
    }
}
